"""Tata: `frontend.py` runs the stages `syntax`, `analysis` and `irbuild` in turn."""
