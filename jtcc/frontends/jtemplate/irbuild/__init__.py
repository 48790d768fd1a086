"""The analysed tree to IR in which every value of the language is dynamic."""
