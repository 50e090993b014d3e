"""The reliability of a structure of elements, by calculation and by random lives."""
