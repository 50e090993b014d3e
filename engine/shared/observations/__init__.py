"""The statistics that models, forecasts and decision rules take from a table of observations."""
