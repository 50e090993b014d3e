"""What the topics on optimization (22–24) share."""
