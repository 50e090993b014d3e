"""Realizations of a device, and the spread of its output among them."""
