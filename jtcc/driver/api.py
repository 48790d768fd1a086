"""The Python API, for build scripts."""

from __future__ import annotations

import os
import sys
from collections.abc import Mapping, Sequence

from jtcc.driver.outputs import default_output, write_output
from jtcc.driver.pipeline import Compilation
from jtcc.inputs.options import Options
from jtcc.messages.diagnostics import Diagnostic, FatalError
from jtcc.messages.progress import enter_stage

TYPE_CHECKING = False  # Importing `typing` would slow a cached run.
if TYPE_CHECKING:
    from typing import Unpack

    from jtcc.inputs.options import Choices


class Compiled:
    def __init__(self, output: str, warnings: list[Diagnostic], sources: list[str]) -> None:
        self.output = output
        self.warnings = warnings
        self.sources = sources  # The program and all that it imports.

    def __repr__(self) -> str:
        return f"Compiled({vars(self)})"


class Finished:
    def __init__(self, exit_code: int, stdout: str, stderr: str, warnings: list[Diagnostic]) -> None:
        self.exit_code = exit_code  # Minus the signal's number, if one ended the program.
        self.stdout = stdout
        self.stderr = stderr
        self.warnings = warnings

    def __repr__(self) -> str:
        return f"Finished({vars(self)})"


def check(source: str | os.PathLike[str], **options: Unpack[Choices]) -> list[Diagnostic]:
    """Analyse a program without making code, and return its errors and warnings."""
    return Compilation(os.fspath(source), Options(**options)).check()


def compile(
    source: str | os.PathLike[str], output: str | os.PathLike[str] | None = None, **options: Unpack[Choices]
) -> Compiled:
    """Write an executable. Without `output`, its name is that of the source, less the extension."""
    from jtcc.linking.executable import check_target, link_executable

    compilation = Compilation(os.fspath(source), Options(**options))
    check_target(compilation.options)
    objects = compilation.objects()
    enter_stage("linking")
    executable = link_executable(objects, compilation.options)
    path = default_output(compilation.source_name) if output is None else os.fspath(output)
    write_output(path, executable, compilation.loader.source_files(), is_executable=True)
    return Compiled(path, compilation.diagnostics.in_order(), compilation.loader.source_files())


def run(
    source: str | os.PathLike[str],
    arguments: Sequence[str | os.PathLike[str]] = (),
    *,
    stdin: str = "",
    cwd: str | os.PathLike[str] | None = None,
    env: Mapping[str, str] | None = None,
    timeout: float | None = None,
    **options: Unpack[Choices],
) -> Finished:
    """Compile a program and run it in a process of its own, so that nothing it does can end the caller.

    After `timeout` seconds it is killed, and `subprocess.TimeoutExpired` is raised.
    """
    import marshal
    import subprocess
    import tempfile

    if isinstance(arguments, str):
        raise TypeError("arguments must be a sequence of strings")
    compilation = Compilation(os.fspath(source), Options(for_jit=True, **options))
    code = compilation.runnable()
    words = [compilation.source_name, *[os.fspath(argument) for argument in arguments]]
    sources = [os.path.abspath(name) for name in compilation.loader.source_files()]
    loader = compilation.loader
    program = compilation.source_name, vars(compilation.options), compilation.cache_folder
    read = loader.record(), loader.examples, [vars(found) for found in compilation.diagnostics.in_order()]
    with tempfile.TemporaryFile() as job:
        marshal.dump(
            ([os.path.abspath(folder) for folder in sys.path], program, read, vars(code), words, sources), job
        )
        job.seek(0)
        command = [sys.executable, "-I", "-c", _RUN_JOB, str(job.fileno())]
        given = stdin.encode(errors="surrogateescape")
        try:
            child = subprocess.run(
                command,
                input=given,
                capture_output=True,
                cwd=cwd,
                env=env,
                timeout=timeout,
                pass_fds=[job.fileno()],
                check=False,
            )
        except subprocess.TimeoutExpired as expired:
            expired.cmd = words
            raise
        except OSError as error:
            raise FatalError(f"cannot start {words[0]}: {error}") from None
    stdout, stderr = (data.decode(errors="surrogateescape") for data in (child.stdout, child.stderr))
    return Finished(child.returncode, stdout, stderr, compilation.diagnostics.in_order())


# The child finds jtcc as the caller did, whatever folder and environment the program gets.
_RUN_JOB = """
import marshal, sys
with open(int(sys.argv[1]), "rb") as file:
    sys.path[:], *job = marshal.load(file)
from jtcc.commands.api_child import run_job
run_job(*job)
"""
