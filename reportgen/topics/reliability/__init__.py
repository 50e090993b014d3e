"""Topics 8, 9 and 12–18: sudden failures, with and without redundancy."""
