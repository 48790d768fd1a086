"""Compiles and runs a program at both levels, and compares what it does with the evaluator.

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

from harness import MEMORY_BYTES

from generated.evaluator.walker import evaluate
from jtcc.driver.pipeline import Compilation
from jtcc.inputs.options import Options
from jtcc.llvm.jit import run_in_process
from jtcc.messages.diagnostics import CompileError, InternalError

PROGRAMS_PER_WORKER = 300
COMPILE_SECONDS, RUN_SECONDS, OUTPUT_BYTES = 60, 10, 16 << 20


class Checks(NamedTuple):
    stress: bool  # As with JT_GC_STRESS=1.
    verify: bool  # As with JTCC_VERIFY=1.

    @classmethod
    def for_seed(cls, seed):
        return cls(stress=seed % 2 == 0, verify=seed % 5 == 0)


class Mismatch(NamedTuple):
    kind: str  # Shrinking keeps this the same.
    detail: str


class Runner:
    def __init__(self):
        self._worker = self._pipe = None
        self._served = 0

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._stop()

    def mismatch(self, source, checks):
        """None if all three agree. Raises `NoAnswer` if the evaluator has none."""
        expected = evaluate(source)
        if not self._worker or self._served == PROGRAMS_PER_WORKER:
            self._start()
        self._served += 1
        self._pipe.send((source, checks, expected))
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
            _as_child(_serve, far_end)
        far_end.close()

    def _stop(self):
        if self._worker:
            os.kill(self._worker, signal.SIGKILL)
            os.waitpid(self._worker, 0)
            self._pipe.close()
            self._worker = None


def _as_child(work, *arguments):
    """A forked process must never return into its parent's code."""
    try:
        work(*arguments)
    except Exception:
        traceback.print_exc()
    finally:
        os._exit(70)


def _serve(pipe):
    faulthandler.disable()
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    gc.disable()
    gc.freeze()
    with suppress(EOFError, BrokenPipeError):  # The parent has gone.
        while True:
            request = pipe.recv()
            pipe.send(_compare(False, *request) or _compare(True, *request))
            gc.collect(0)


def _compare(optimise, source, checks, expected):
    level = "-O2" if optimise else "-O0"
    options = Options(optimise=optimise, for_jit=True, cache=False)
    options.verify = checks.verify
    compilation = Compilation("main.jtp", options)
    compilation.loader.contents["main.jtp"] = source.encode()
    try:
        object_code = compilation.object_code()
    except CompileError as error:
        return Mismatch("the compiler rejects it", str(error))
    except InternalError as error:
        return Mismatch(
            f"{level} has an internal error", "".join(traceback.format_exception(error.__cause__, limit=-4))
        )
    code, output, errors = _run(object_code, checks.stress)
    if (code, output) == (expected.code, expected.output):
        return None
    detail = f"--- expected, with exit code {expected.code}\n{expected.output[:2000]}\n"
    detail += f"--- got, with exit code {code}\n{output[:2000]}\n{errors[:500]}"
    return Mismatch(f"{level} differs from the evaluator", detail)


def _run(object_code, stress):
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        if not (child := os.fork()):
            _as_child(_become_program, object_code, stress, output, errors)
        code = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        output.seek(0)
        errors.seek(0)
        return code, output.read().decode(errors="replace"), errors.read().decode(errors="replace")


def _become_program(object_code, stress, output, errors):
    os.dup2(output.fileno(), 1)
    os.dup2(errors.fileno(), 2)
    os.environ["JT_GC_STRESS"] = str(int(stress))
    resource.setrlimit(resource.RLIMIT_FSIZE, (OUTPUT_BYTES, OUTPUT_BYTES))
    signal.signal(signal.SIGALRM, signal.SIG_DFL)
    signal.alarm(RUN_SECONDS)
    run_in_process(object_code, ["main.jtp"], [])
