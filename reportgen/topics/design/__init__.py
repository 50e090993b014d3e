"""Topic 23: a constrained objective."""
