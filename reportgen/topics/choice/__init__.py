"""Topic 24: the choice of parts, by dynamic programming and by random search."""
