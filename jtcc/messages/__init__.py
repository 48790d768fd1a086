"""Places in source text, the errors and warnings about them, and how those are drawn."""
