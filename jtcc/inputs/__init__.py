"""What a compilation is given: its options and its source files."""
