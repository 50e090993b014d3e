"""A solver for each of the two topics."""
