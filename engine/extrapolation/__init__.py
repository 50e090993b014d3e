"""Topic 19: trends of a parameter in time, and their extrapolation."""
