"""The quick tier of `--jit`, and its switch to optimised code. docs/architecture.md shows how they meet."""
