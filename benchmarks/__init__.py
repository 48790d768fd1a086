"""Benchmarks of jtcc beside its peers. Run `python -m benchmarks --help`."""
