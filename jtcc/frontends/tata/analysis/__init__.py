"""Finds the names that need no dynamic scope."""
