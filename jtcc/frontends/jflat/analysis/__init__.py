"""Loads includes, declares classes and checks types."""
