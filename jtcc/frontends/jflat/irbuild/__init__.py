"""The checked tree to IR, in which no value is dynamic."""
