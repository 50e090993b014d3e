"""Tables of observations, as topics 1 and 19–21 read them, show them and draw them for variants."""
