"""Writes random programs. `forms.py` says what they are made of, and `writer.py` fills in the holes."""
