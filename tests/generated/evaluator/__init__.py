"""JTemplate, the slow and obvious way. It must share nothing with the compiler after the parser."""
