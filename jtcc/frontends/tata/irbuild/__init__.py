"""The analysed tree to IR, which inference then types."""
