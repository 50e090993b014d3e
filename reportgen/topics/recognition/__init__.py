"""Topics 20 and 21: informative parameters, and individual forecasting by pattern recognition."""
