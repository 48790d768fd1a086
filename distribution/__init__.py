"""Builds the self-contained wheel. `./dev wheel` runs it."""
