"""What the notes conclude: `study` for topics 2–5, `selection` for 6 and 7, `failures` for 10 and 11."""
