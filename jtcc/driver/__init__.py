"""Runs the stages in order, caches and links what they make, and offers that as the Python API."""
