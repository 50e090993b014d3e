"""What follows from formulas: the linear model, its second-order terms, and the search among choices."""
