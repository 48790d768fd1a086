"""Checks a loop's array indexes once, before it starts. `versioning.py` is the entry point."""
