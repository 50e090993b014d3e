"""What optimal redundancy and the choice of parts share."""
