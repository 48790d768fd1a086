"""`jtcc fmt`: the one layout of JTemplate text. It changes only the white space between tokens."""
