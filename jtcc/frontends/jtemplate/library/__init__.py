"""The library that every program starts with."""
