"""Topic 22: optimal redundancy."""
