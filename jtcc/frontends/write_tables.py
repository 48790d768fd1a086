"""Run by CMake, with a language and a path, to store that parser's tables in the package."""

import sys
from importlib import import_module

if __name__ == "__main__":
    import_module(f"jtcc.frontends.{sys.argv[1]}.syntax.grammar").GRAMMAR.write_tables(sys.argv[2])
