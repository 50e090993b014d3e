"""What follows from formulas: the steady state, and the law of an observed time."""
