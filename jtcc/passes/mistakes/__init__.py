"""Warnings that rest on inference. `search.py` is the entry point."""
