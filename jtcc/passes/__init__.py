"""The passes, each of which takes the IR to better IR. `optimise.py` lists them in order."""
