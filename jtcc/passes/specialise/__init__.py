"""Rebuilds the program from what inference found: one typed function for each context."""
