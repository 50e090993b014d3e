"""The numbers that the notes work out or show: `study` for topics 2–5, `selection` for 6 and 7, `failures` for 10, 11."""
