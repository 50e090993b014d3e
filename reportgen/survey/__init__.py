"""Reads a student's own program, without running it, into the identifiers and flows that `program` lays out."""
