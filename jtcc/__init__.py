"""jtcc compiles JTemplate to native code. docs/architecture.md is the map."""

__version__ = "0.1.0"
