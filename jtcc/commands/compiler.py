"""The `jtcc` command."""

from __future__ import annotations

import os
import sys
from functools import partial
from importlib import import_module

from jtcc.commands.exits import BAD_INPUT, exit_code_of, run_command
from jtcc.driver import api
from jtcc.driver.outputs import default_output, write_output
from jtcc.driver.pipeline import Compilation
from jtcc.inputs.options import Options
from jtcc.messages.diagnostics import FatalError
from jtcc.messages.reporting import Reporter

TYPE_CHECKING = False  # Importing `typing` would slow a cached run.
if TYPE_CHECKING:
    from argparse import Namespace
    from typing import NoReturn

    from jtcc.inputs.options import Choices


def main() -> None:
    run_command("jtcc", partial(_run, sys.argv[1:]))


def _run(words: list[str], reporter: Reporter) -> int:
    if words in (["lsp"], ["lsp", "--stdio"]):
        return _serve_an_editor()
    is_plain_run = words[:1] == ["--jit"] and words[1:] and not words[1].startswith("-")
    if is_plain_run:  # Spares the import of argparse.
        _run_now(words[1], words[2:], Options(for_jit=True), reporter)
    if _names_a_subcommand(words):
        return int(import_module(f"jtcc.commands.{words[0]}").run(words[1:], reporter))
    from jtcc.commands.flags import parse_flags

    flags, arguments = parse_flags(words)
    reporter.as_json, reporter.shows_warnings = flags.error_format == "json", not flags.quiet
    choices: Choices = {
        "optimise": flags.optimise,
        "newline": flags.newline,
        "include": flags.include,
        "debug": flags.debug,
        "static": flags.static,
        "cpu": flags.cpu,
        "target": flags.target,
        "warnings_as_errors": flags.werror and not flags.quiet,
        "strict": flags.strict,
        "cache": not flags.no_cache,
    }
    if flags.check:
        checks = (partial(_check, name, flags.sources, choices, reporter) for name in flags.sources)
        return max(exit_code_of(reporter, check) for check in checks)
    if flags.why or flags.preview:
        from jtcc.commands.preview import preview
        from jtcc.commands.why import say_why

        choices |= {"optimise": False}
        traced = Compilation(flags.sources[0], Options(for_jit=True, leaves_trail=True, **choices))
        return (
            say_why(flags.why, traced, arguments, reporter)
            if flags.why
            else preview(traced, arguments, reporter)
        )
    if flags.jit:
        return _run_in_memory(flags, arguments, Options(for_jit=True, **choices), reporter)
    if flags.emit or flags.explain:
        compiled = _stop_early(flags, Compilation(flags.sources[0], Options(**choices)), reporter)
    else:
        with reporter.progress(flags.sources[0]):
            compiled = api.compile(flags.sources[0], flags.output, **choices)
    reporter.report(compiled.warnings)
    if flags.depfile:
        from jtcc.driver.depfile import write_depfile

        write_depfile(flags.depfile, compiled.output, compiled.sources)
    return 0


def _names_a_subcommand(words: list[str]) -> bool:
    """A program of that name wins, wherever the words make sense as its compilation."""
    if not words or words[0] not in ("new", "fmt", "completions"):
        return False
    from jtcc.commands.flags import names_one_file

    return not os.path.isfile(words[0]) or not (names_one_file(words) or {"--check", "--jit"} & {*words})


def _check(source: str, all_sources: list[str], choices: Choices, reporter: Reporter) -> int:
    with reporter.progress(source):
        diagnostics = Compilation(source, Options(**choices)).check(all_sources)
    reporter.report(diagnostics)
    return BAD_INPUT if any(found.severity == "error" for found in diagnostics) else 0


def _stop_early(flags: Namespace, compilation: Compilation, reporter: Reporter) -> api.Compiled:
    with reporter.progress(flags.sources[0]):
        result = compilation.emit(flags.emit) if flags.emit else os.fsencode(compilation.explain())
    output = flags.output or (default_output(compilation.source_name, ".o") if flags.emit == "obj" else "-")
    write_output(output, result, compilation.loader.source_files())
    return api.Compiled(output, compilation.diagnostics.in_order(), compilation.loader.source_files())


def _run_in_memory(flags: Namespace, arguments: list[str], options: Options, reporter: Reporter) -> int:
    if flags.check_output:
        os.environ["JT_CHECK"] = "1"
    if flags.watch:
        from jtcc.commands.watch import watch

        watch(flags.sources[0], arguments, options, reporter)
    _run_now(flags.sources[0], arguments, options, reporter)


def _run_now(source: str, arguments: list[str], options: Options, reporter: Reporter) -> NoReturn:
    from jtcc.driver.running import run_in_process

    compilation = Compilation(source, options)
    with reporter.progress(source):
        code = compilation.runnable()
    reporter.report(compilation.diagnostics.in_order())
    run_in_process(compilation, code, [source, *arguments], compilation.loader.source_files())


def _serve_an_editor() -> int:
    try:
        from jtcc.editors.server import serve
    except ModuleNotFoundError as missing:
        raise FatalError(f"`jtcc lsp` needs {missing.name}; install jtcc with its dependencies") from None
    serve()
    return 0
