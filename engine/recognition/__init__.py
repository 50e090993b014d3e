"""Topics 20 and 21: telling reliable specimens from those that will fail."""
