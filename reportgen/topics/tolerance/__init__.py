"""Topics 2–7, 10 and 11: accuracy, stability and gradual failures."""
