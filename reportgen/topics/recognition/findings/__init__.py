"""What the notes conclude, a module for each topic."""
