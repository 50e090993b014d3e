"""The decision rules."""
