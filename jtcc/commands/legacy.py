"""The `jtemplate` command, which stands in for the 2009 interpreter and keeps its habits."""

import argparse
import os
import sys

from jtcc.commands.exits import run_command
from jtcc.commands.flags import help_formatter
from jtcc.driver.outputs import write_output
from jtcc.driver.pipeline import Compilation
from jtcc.driver.running import run_in_process
from jtcc.inputs.loader import STANDARD_INPUT
from jtcc.inputs.options import Options
from jtcc.installation.version import __version__
from jtcc.messages.reporting import Reporter

FLOAT_DIGITS = 12


def main() -> None:
    run_command("jtemplate", lambda reporter: _run(sys.argv[1:], reporter))


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="jtemplate",
        usage="jtemplate [-parsetree] [-version] [SCRIPT [ARGUMENT...]]",
        description="Runs a JTemplate script from its own folder. Templates keep the script's line ends,\n"
        f"and floats print {FLOAT_DIGITS} significant digits.",
        formatter_class=help_formatter,
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("script", metavar="SCRIPT", nargs="?", help="the program (default: standard input)")
    add("-parsetree", action="store_true", help="print the syntax tree before running")
    add("-version", "--version", action="version", version=f"jtemplate (jtcc {__version__})")
    add("-help", action="help", help=argparse.SUPPRESS)
    return parser


def _run(words: list[str], reporter: Reporter) -> int:
    end = next((index + 1 for index, word in enumerate(words) if not word.startswith("-")), len(words))
    flags = _parser().parse_args(words[:end])
    script = STANDARD_INPUT if flags.script is None else flags.script
    compilation = Compilation(script, Options(newline="source", float_digits=FLOAT_DIGITS, for_jit=True))
    if flags.parsetree:
        write_output("-", compilation.emit("ast"), [])
    code = compilation.runnable()
    reporter.report(compilation.diagnostics.in_order())
    sources = [compilation.loader.resolve(name) for name in compilation.loader.source_files()]
    if folder := os.path.dirname(script):
        os.chdir(folder)
        os.environ["PWD"] = os.getcwd()
    run_in_process(compilation, code, [script, *words[end:]], sources)
