"""Answers an editor's questions about JTemplate text, from the compiler's own analysis."""
