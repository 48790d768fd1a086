"""Explains a line of output, from the trail that the generator left."""
