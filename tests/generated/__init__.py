"""Checks the compiler against a plain evaluator, on generated programs. `./dev fuzz` runs it."""
