"""Optimal loaded redundancy."""
