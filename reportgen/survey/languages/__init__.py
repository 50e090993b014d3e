"""The declarations of a program, a language a file."""
