"""Compiles and runs a program, and compares what it does with the evaluator.

Starting Python or a linker would cost more than a small program does. So a forked worker compiles, and forks
again for each run. It is replaced now and then, and whenever the compiler takes it down.
"""

import faulthandler
import gc
import os
import resource
import signal
import tempfile
import traceback
from contextlib import suppress
from multiprocessing import Pipe
from typing import NamedTuple

from support.memory_limit import limit_memory

from generated import bundles
from generated.launcher import Launcher, as_child
from jtcc.driver.pipeline import Compilation
from jtcc.inputs.options import Options
from jtcc.llvm import pieces
from jtcc.messages.diagnostics import CompileError, InternalError

PROGRAMS_PER_WORKER, COMPILE_SECONDS = 500, 120
# "pieces" is -O2, cut as finely as only a large program is. "switch" starts as "quick" does.
LEVELS = ("-O0", "-O2", "pieces", "quick", "switch")


class Checks(NamedTuple):
    stress: bool  # As with JT_GC_STRESS=1.
    verify: bool  # As with JTCC_VERIFY=1.
    levels: tuple[str, ...] = LEVELS
    switch_after: int = 1  # Passes through quick code.

    @classmethod
    def for_seed(cls, seed, one_level=False):
        checks = cls(
            stress=seed % 2 == 0, verify=seed % 5 == 0, switch_after=(1, 2, 3, 7, 20, 45)[seed // 4 % 6]
        )
        return checks._replace(levels=(LEVELS[seed // 4 % len(LEVELS)],)) if one_level else checks


class Mismatch(NamedTuple):
    kind: str  # Shrinking keeps this the same.
    detail: str


class Runner:
    def __init__(self):
        self._worker = self._pipe = None
        self._served = 0

    def __enter__(self):
        self._folder = tempfile.TemporaryDirectory(prefix="jtcc-generated-")
        return self

    def __exit__(self, *_):
        self._stop()
        self._folder.cleanup()

    def mismatch(self, program, checks):
        """None if each level agrees with the evaluator."""
        if not self._worker or self._served == PROGRAMS_PER_WORKER:
            self._start()
        self._served += 1
        self._pipe.send((program, checks))
        try:
            if self._pipe.poll(COMPILE_SECONDS):
                return self._pipe.recv()
            fault = "hangs"
        except EOFError:
            fault = "crashes"
        self._stop()
        return Mismatch(f"the compiler {fault}", "")

    def _start(self):
        self._stop()
        self._pipe, far_end = Pipe()
        self._worker, self._served = os.fork(), 0
        if not self._worker:
            self._pipe.close()
            as_child(_serve, far_end, self._folder.name)
        far_end.close()

    def _stop(self):
        if self._worker:
            os.kill(self._worker, signal.SIGKILL)
            os.waitpid(self._worker, 0)
            self._pipe.close()
            self._worker = None


def _serve(pipe, folder):
    faulthandler.disable()
    limit_memory()
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    launcher = Launcher(folder)
    gc.disable()
    gc.freeze()
    with suppress(EOFError, BrokenPipeError):  # The parent has gone.
        while True:
            program, checks = pipe.recv()
            found = (_compare(launcher, program, checks, level) for level in checks.levels)
            pipe.send(next(filter(None, found), None))
            gc.collect(0)


def compilation_of(program, options):
    compilation = Compilation(program.name, options)
    for name, text in bundles.split(program.source, program.name).items():
        compilation.loader.unsaved[compilation.loader.resolve(name)] = text.encode()
    return compilation


def _compare(launcher, program, checks, level):
    options = Options(
        optimise=None if level in ("quick", "switch") else level != "-O0", for_jit=True, cache=False
    )
    options.verify = checks.verify or level == "switch"  # Or a failure of the optimiser would pass unseen.
    pieces.SMALLEST_PIECE = 10 if level in ("pieces", "quick") else 10**9
    compilation = compilation_of(program, options)
    try:
        runnable = compilation.runnable()
    except CompileError as error:
        return Mismatch("the compiler rejects it", str(error))
    except InternalError as error:
        return Mismatch(
            f"{level} has an internal error", "".join(traceback.format_exception(error.__cause__, limit=-4))
        )
    code, output, errors = launcher.run(
        compilation, runnable, checks.stress, checks.switch_after * (level == "switch")
    )
    expected = program.expected
    if (code, output) == (expected.code, expected.output):
        return None
    detail = f"--- expected, with exit code {expected.code}\n{expected.output[:2000]}\n"
    detail += f"--- got, with exit code {code}\n{output[:2000]}\n{errors[:500]}"
    return Mismatch(f"{level} differs from the evaluator", detail)
