"""Run by CMake, to store the parser's tables in the package."""

import sys

from jtcc.frontends.jtemplate.syntax.grammar import GRAMMAR

if __name__ == "__main__":
    GRAMMAR.write_tables(sys.argv[1])
