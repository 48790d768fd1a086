"""The `jtcc` command."""

import argparse
import os
import sys

import jtcc
from jtcc.command import emit_and_report, help_formatter, object_code_of, run_command, write_output
from jtcc.diagnostics import FatalError
from jtcc.frontends import LANGUAGES
from jtcc.options import Options
from jtcc.output_file import write_whole
from jtcc.pipeline import STAGES, Compilation

_TAKE_A_VALUE = ("-o", "--emit", "--newline")


def main() -> None:
    run_command("jtcc", lambda: _run(sys.argv[1:]))


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="jtcc",
        usage="jtcc [options] FILE [-o OUTPUT]\n       jtcc [options] --jit FILE [ARGUMENT...]",
        description="Compiles a JTemplate program to native code.",
        epilog="Exit codes: 0 success, 1 an uncaught error under --jit, 2 bad input, 70 a fault in jtcc.",
        formatter_class=help_formatter,
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("source", metavar="FILE", help="the program")
    add("-o", dest="output", help="the file to write (default: FILE less its extension)")
    add("--jit", action="store_true", help="compile in memory and run; all after FILE goes to the program")
    add("--check-output", action="store_true", help="with --jit: write no file, and fail if one is stale")
    add("-O0", dest="optimise", action="store_false", default=True, help="skip every optimisation")
    add("-O2", dest="optimise", action="store_true", default=True, help="optimise (the default)")
    add("--emit", choices=STAGES, help="stop at this stage, and print it or write it to OUTPUT")
    add("--newline", choices=("lf", "crlf", "source"), default="lf", help="the line end that templates emit")
    add("--no-cache", action="store_true", help="neither read nor write the compile cache")
    add("--version", action="version", version=f"jtcc {jtcc.__version__}")
    return parser


def _split_off_program_arguments(words: list[str]) -> tuple[list[str], list[str]]:
    for index, word in enumerate(words):
        previous = words[index - 1] if index else ""
        is_file = previous == "--" or (not word.startswith("-") and previous not in _TAKE_A_VALUE)
        if is_file and "--jit" in words[:index]:
            return words[: index + 1], words[index + 1 :]
    return words, []


def _run(words: list[str]) -> None:
    own_words, program_arguments = _split_off_program_arguments(words)
    parser = _parser()
    flags = parser.parse_args(own_words)
    if flags.jit and (flags.output or flags.emit):
        parser.error("--jit runs the program, so it cannot be combined with -o or --emit")
    if flags.check_output and not flags.jit:
        parser.error("--check-output needs --jit; run an executable with JT_CHECK=1 instead")
    if flags.output == "":
        parser.error("-o needs a file name")
    verify = bool(os.environ.get("JTCC_VERIFY"))
    options = Options(optimise=flags.optimise, newline=flags.newline, for_jit=flags.jit, verify=verify)
    compilation = Compilation(flags.source, options)
    if flags.jit:
        object_code = object_code_of(compilation, not flags.no_cache)
        from jtcc.llvm.jit import run_in_process

        if flags.check_output:
            os.environ["JT_CHECK"] = "1"
        run_in_process(object_code, [flags.source, *program_arguments], list(compilation.loader.contents))
    elif flags.emit:
        _emit(compilation, flags.emit, flags.output)
    else:
        object_code = object_code_of(compilation, not flags.no_cache)
        from jtcc.link import link_executable

        output = _checked_output(compilation, flags.output or _stem(flags.source))
        _write(output, link_executable(object_code), 0o777)


def _emit(compilation: Compilation, stage: str, output: str | None) -> None:
    result = emit_and_report(compilation, stage)
    if stage == "obj":
        output = output or _stem(compilation.source_name) + ".o"
    if output and output != "-":
        _write(_checked_output(compilation, output), result, 0o666)
    else:
        write_output(result)


def _stem(source_name: str) -> str:
    return os.path.splitext(source_name)[0]


def _checked_output(compilation: Compilation, output: str) -> str:
    if os.path.isfile(output):
        inputs = filter(os.path.exists, compilation.loader.contents)
        is_input = any(os.path.samefile(output, name) for name in inputs)
        if is_input or (os.path.splitext(output)[1].lower() in LANGUAGES and not _is_binary(output)):
            raise FatalError(f"the output would overwrite the source {output}; name another with -o")
    return output


def _is_binary(path: str) -> bool:
    with open(path, "rb") as file:
        return file.read(4) == b"\x7fELF"


def _write(path: str, data: bytes, mode: int) -> None:
    try:
        write_whole(path, data, mode)
    except OSError as error:
        raise FatalError(f"cannot write {path}: {error.strerror}") from None
