"""The solvers: `study` for topics 2–5, `selection` for 6 and 7, `gradual` for 10 and `combined` for 11."""
