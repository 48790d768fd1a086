"""Joins object code and the runtime into an executable."""
