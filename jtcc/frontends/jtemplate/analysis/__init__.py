"""Checks the syntax tree, and annotates it with what each name means."""
