"""The process that `jtcc.run` starts. It takes over a compilation that the caller has finished."""

from typing import Any

from jtcc.commands.exits import run_command
from jtcc.driver.pipeline import Compilation
from jtcc.driver.runnable import Runnable
from jtcc.driver.running import run_in_process
from jtcc.inputs.options import Options
from jtcc.messages.diagnostics import Diagnostic


def run_job(program: Any, read: Any, code: dict[str, object], words: list[str], sources: list[str]) -> None:
    (source_name, choices, cache_folder), (record, examples, warnings) = program, read
    options = Options()
    vars(options).update(choices)
    compilation = Compilation(source_name, options)
    compilation.loader.replay(record)
    compilation.loader.examples, compilation.cache_folder = examples, cache_folder
    for fields in warnings:  # They go back into the cache, if the run is long.
        compilation.diagnostics.add(Diagnostic(**fields))
    run_command("jtcc", lambda _: run_in_process(compilation, Runnable.of(code), words, sources))
