"""The command line of `jtcc`."""

import argparse
import os
import re

from jtcc.driver.outputs import default_output
from jtcc.driver.pipeline import STAGES
from jtcc.inputs.loader import STANDARD_INPUT
from jtcc.inputs.options import CPUS, NEWLINES, TARGETS
from jtcc.installation.built import HOST_PROCESSOR, package_file
from jtcc.installation.version import __version__

_USAGE = """jtcc [options] FILE [-o OUTPUT]
       jtcc [options] --jit FILE [ARGUMENT...]
       jtcc [options] --check FILE...
       jtcc COMMAND [ARGUMENT...]"""
SUBCOMMANDS = {
    "new": "write a small generator that works",
    "fmt": "lay JTemplate files out in the one style",
    "lsp": "serve an editor",
    "completions": "print a script for bash, zsh or fish",
}
_TAKE_A_VALUE = (
    "-o",
    "-I",
    "--emit",
    "--newline",
    "--cpu",
    "--target",
    "--depfile",
    "--error-format",
    "--why",
)


def help_formatter(prog: str) -> argparse.HelpFormatter:
    # Given a width, argparse does not import shutil to ask for it.
    return argparse.RawDescriptionHelpFormatter(prog, max_help_position=28, width=100)


class _PrintCMakeFolder(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        print(package_file("cmake"))
        parser.exit()


def main_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="jtcc",
        usage=_USAGE,
        description="Compiles a JTemplate program to native code.\n\ncommands:"
        + "".join(f"\n  {name:26}{text}" for name, text in SUBCOMMANDS.items()),
        epilog="Exit codes: 0 success, 1 an uncaught error under --jit, 2 bad input, 70 a fault in jtcc.",
        formatter_class=help_formatter,
        allow_abbrev=False,
    )
    parser.add_argument("sources", metavar="FILE", nargs="+", help="the program; - is standard input")
    parser.add_argument("--version", action="version", version=f"jtcc {__version__}")
    parser.add_argument(
        "--cmake-dir", action=_PrintCMakeFolder, nargs=0, help="print where CMake finds jtcc, and exit"
    )

    modes = parser.add_argument_group("instead of making an executable")
    add = modes.add_mutually_exclusive_group().add_argument
    add("--jit", action="store_true", help="compile in memory and run; all after FILE goes to the program")
    add("--check", action="store_true", help="only report errors and warnings")
    add("--explain", action="store_true", help="list inferred types, and what stays dynamic inside loops")
    add("--emit", choices=STAGES, help="stop at this stage, and print it or write it to OUTPUT")

    add = parser.add_argument_group("files").add_argument
    add("-o", dest="output", help="the file to write (default: FILE less its extension)")
    add("-I", dest="include", metavar="DIR", action="append", default=[], help="also look for imports here")
    add("--depfile", metavar="FILE", help="write a Makefile rule that lists the sources")
    add("--no-cache", action="store_true", help="neither read nor write the compile cache")

    add = parser.add_argument_group("code").add_argument
    add("-O0", dest="optimise", action="store_false", default=None, help="skip every optimisation")
    add(
        "-O2",
        dest="optimise",
        action="store_true",
        default=None,
        help="optimise all (the default, but for --jit)",
    )
    add("-O", "-O1", "-O3", dest="optimise", action="store_true", default=None, help=argparse.SUPPRESS)
    add("-g", dest="debug", action="store_true", help="add lines and function names for debuggers")
    add("--static", action="store_true", help="link every library into the executable")
    add("--cpu", choices=CPUS, default="baseline", help="use all that this machine's processor has, or not")
    add("--target", choices=TARGETS, help="for another processor, make a static executable")
    add("--newline", choices=NEWLINES, default="lf", help="the line end that templates emit")

    add = parser.add_argument_group("messages").add_argument
    add("-w", dest="quiet", action="store_true", help="show no warnings")
    add("-Werror", dest="werror", action="store_true", help="treat the first release's warnings as errors")
    add("--strict", action="store_true", help="treat every warning as an error, also when running")
    add("--error-format", choices=("text", "json"), default="text", help="json writes one object to a line")

    add = parser.add_argument_group("with --jit").add_argument
    add("--watch", action="store_true", help="run again when a source, or a file that it read, changes")
    add("--check-output", action="store_true", help="write no generated file, and fail if one is stale")
    add("--preview", action="store_true", help="write no file, and print what would be written")
    add(
        "--why", metavar="PATH:LINE", help="write no file, and say what makes this line; - is standard output"
    )
    return parser


def parse_flags(words: list[str]) -> tuple[argparse.Namespace, list[str]]:
    """Also gives the words that belong to the program."""
    end = _end_of_own_words(words)
    parser = main_parser()
    flags, others = parser.parse_known_args(_with_why_joined(words[:end]))
    flags.sources += [word for word in others if not _is_option(word)]  # Files may follow options.
    if unknown := [word for word in others if _is_option(word)]:
        parser.error(f"unknown option {unknown[0]}")
    if fault := _fault_in(flags):
        parser.error(fault)
    return flags, words[end:]


def _with_why_joined(words: list[str]) -> list[str]:
    """argparse would take the `-:42` of `--why -:42` for an option."""
    at = words.index("--why") if "--why" in words[:-1] else None
    return words if at is None else [*words[:at], f"--why={words[at + 1]}", *words[at + 2 :]]


def _is_option(word: str) -> bool:
    return word.startswith("-") and word != "-"


def _is_file(words: list[str], index: int) -> bool:
    previous = words[index - 1] if index else ""
    return previous == "--" or (not _is_option(words[index]) and previous not in _TAKE_A_VALUE)


def names_one_file(words: list[str]) -> bool:
    return sum(_is_file(words, index) for index in range(len(words))) == 1


def _end_of_own_words(words: list[str]) -> int:
    for index in range(len(words)):
        if _is_file(words, index) and "--jit" in words[:index]:
            return index + 1
    return len(words)


def _default_file(flags: argparse.Namespace) -> str:
    source = STANDARD_INPUT if flags.sources[0] == "-" else flags.sources[0]
    return default_output(source, ".o" if flags.emit == "obj" else "")


def _fault_in(flags: argparse.Namespace) -> str | None:
    writes_nothing = flags.jit or flags.check or flags.explain
    if len(flags.sources) > 1 and not flags.check:
        if flags.sources[0].isalpha() and not os.path.exists(flags.sources[0]):
            return (
                f"`{flags.sources[0]}` is no file, and no command; to run or check one, use --jit or --check"
            )
        return "name one file, which may import others; to give the program arguments, put --jit first"
    if "" in (flags.output, flags.depfile):
        return "a file name is empty"
    if flags.depfile == (flags.output or _default_file(flags)):
        return "the depfile needs a name of its own"
    if writes_nothing and (flags.output or flags.depfile):
        return "-o and --depfile cannot be combined with --jit, --check or --explain"
    if (flags.watch or flags.check_output) and not flags.jit:
        return "--watch and --check-output need --jit"
    if flags.why is not None and (not flags.jit or flags.watch or flags.check_output):
        return "--why needs --jit, and cannot be combined with --watch or --check-output"
    if flags.preview and (not flags.jit or flags.watch or flags.check_output or flags.why is not None):
        return "--preview needs --jit, and cannot be combined with --watch, --check-output or --why"
    if flags.why is not None and not re.fullmatch(r".+:[1-9][0-9]{0,17}", flags.why, re.DOTALL):
        return "--why takes an output and a line, such as out/Order.java:42, or -:42 for standard output"
    if flags.target not in (None, f"{HOST_PROCESSOR}-linux") and (flags.jit or flags.cpu == "native"):
        return "--jit and --cpu native are for this machine, so they cannot go with another --target"
    if flags.watch and flags.sources == ["-"]:
        return "--watch cannot read standard input again"
    return None
