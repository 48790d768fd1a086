"""Random JFlat programs, and a model of the language that says what they print."""
