"""Requests taken one by one through a system, and the estimates that they give."""
