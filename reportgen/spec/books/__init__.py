"""The files that hold tables, each read into pages of text as the user sees them. `sheets` finds the table in those."""
