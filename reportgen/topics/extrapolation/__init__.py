"""Topic 19: forecasting by extrapolation."""
