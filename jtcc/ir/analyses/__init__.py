"""Questions about a function that several passes ask. None of these changes the IR."""
