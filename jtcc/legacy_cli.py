"""The `jtemplate` command, which stands in for the 2009 interpreter and keeps its habits."""

import argparse
import os
import sys

import jtcc
from jtcc.command import emit_and_report, help_formatter, object_code_of, run_command, write_output
from jtcc.diagnostics import FatalError
from jtcc.loader import STANDARD_INPUT
from jtcc.options import Options
from jtcc.pipeline import Compilation

FLOAT_DIGITS = 12


def main() -> None:
    run_command("jtemplate", lambda: _run(sys.argv[1:]))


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
    add("-version", "--version", action="version", version=f"jtemplate (jtcc {jtcc.__version__})")
    add("-help", action="help", help=argparse.SUPPRESS)
    return parser


def _run(words: list[str]) -> None:
    end = next((index + 1 for index, word in enumerate(words) if not word.startswith("-")), len(words))
    flags = _parser().parse_args(words[:end])
    script = STANDARD_INPUT if flags.script is None else flags.script
    options = Options(newline="source", float_digits=FLOAT_DIGITS, for_jit=True)
    compilation = Compilation(script, options)
    if flags.parsetree:
        write_output(emit_and_report(compilation, "ast"))
        object_code = compilation.emit("obj")
    else:
        object_code = object_code_of(compilation, use_cache=True)
    sources = [
        compilation.loader.resolve(name) for name in compilation.loader.contents if name != STANDARD_INPUT
    ]
    try:
        os.chdir(os.path.dirname(script) or os.curdir)
        if os.path.dirname(script):
            os.environ["PWD"] = os.getcwd()
    except OSError as error:
        raise FatalError(f"cannot change to the folder of {script}: {error.strerror}") from None
    from jtcc.llvm.jit import run_in_process

    run_in_process(object_code, [script, *words[end:]], sources)
