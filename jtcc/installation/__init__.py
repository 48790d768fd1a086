"""What this copy of jtcc is: its version, and the files that were built with it."""
