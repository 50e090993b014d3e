"""Topic 1: a regression model from a passive experiment."""
