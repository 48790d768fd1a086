"""`--watch`: runs a program again whenever one of its inputs changes."""

import gc
import os
import signal
import tempfile
import time
from contextlib import suppress
from functools import partial
from importlib import import_module
from typing import NoReturn

from jtcc.commands.exits import exit_code_of
from jtcc.driver.image import load_runtime
from jtcc.driver.pipeline import Compilation
from jtcc.driver.running import run_in_process
from jtcc.inputs.options import Options
from jtcc.messages.diagnostics import FatalError
from jtcc.messages.reporting import Reporter

# The pause between two looks at the files is this many times as long as a look takes, within these bounds.
PAUSE_FACTOR, SHORTEST_PAUSE, LONGEST_PAUSE = 30, 0.005, 0.5
SETTLING_SECONDS, MOST_SETTLING_LOOKS = 0.002, 50  # An editor may empty a file before it writes it.
WRITTEN, READ = b">", b"<"  # What each path in the runtime's log starts with.

Stamp = tuple[int, int, int] | None


def watch(source: str, arguments: list[str], options: Options, reporter: Reporter) -> NoReturn:
    while True:
        with tempfile.TemporaryFile() as log:
            run = _Run(Compilation(source, options), log.fileno(), reporter)
            signal.signal(signal.SIGTERM, run.stop_and_die)
            if code := exit_code_of(reporter, partial(run.start, [source, *arguments])):
                run.announce_end(code)
            changed = run.wait_for_a_change()
            stopped = "; stopped the run in progress" if run.child else ""
            run.stop()
        reporter.write(f"jtcc: {changed} changed{stopped}\n")
        _let_settle(changed)


def _let_settle(path: str) -> None:
    for _ in range(MOST_SETTLING_LOOKS):
        before = _stamp(path)
        time.sleep(SETTLING_SECONDS)
        if before and before[1] and _stamp(path) == before:
            return


def _get_ready() -> None:
    """While nobody waits: loads all that an edit will need, and frees what the last one left."""
    for stage in ("passes.tiers.quick", "llvm.lower"):
        import_module(f"jtcc.{stage}")
    from jtcc.llvm.library import load

    with suppress(FatalError):  # A compilation that needs it will say so.
        load()
    gc.collect()


def _stamp(path: str) -> Stamp:
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return None
    return status.st_ctime_ns, status.st_size, status.st_ino


def _is_or_holds(path: str, absolute_paths: set[str]) -> bool:
    whole = os.path.abspath(path)
    if whole in absolute_paths:
        return True
    return os.path.isdir(path) and any(each.startswith(os.path.join(whole, "")) for each in absolute_paths)


class _Run:
    def __init__(self, compilation: Compilation, log: int, reporter: Reporter) -> None:
        self.compilation = compilation
        self.log = log
        self.reporter = reporter
        self.started = os.fstat(log).st_ctime_ns  # By the clock that dates files.
        self.child = 0
        self.stamps: dict[str, Stamp] = {}
        self.final_stamps: dict[str, Stamp] = {}

    def start(self, words: list[str]) -> int:
        code = self.compilation.runnable()
        self.reporter.report(self.compilation.diagnostics.in_order())
        sources = self.compilation.loader.source_files()
        load_runtime(code.objects)  # Here, so that each later run finds the libraries loaded.
        self.child = os.fork()
        if not self.child:
            signal.signal(signal.SIGTERM, signal.SIG_DFL)
            run = partial(run_in_process, self.compilation, code, words, sources, self.log)
            os._exit(exit_code_of(self.reporter, run))
        return 0

    def announce_end(self, code: int) -> None:
        self.reporter.write(f"jtcc: finished with exit code {code}; waiting for a change\n")
        _get_ready()

    def wait_for_a_change(self) -> str:
        pause = SHORTEST_PAUSE
        while True:
            time.sleep(pause)
            began = time.thread_time()
            if self.child and (ended := os.waitpid(self.child, os.WNOHANG))[0]:
                self.child = 0
                self.announce_end(os.waitstatus_to_exitcode(ended[1]))
                began = time.thread_time()
            if changed := self._find_change():
                return changed
            pause = min(max(SHORTEST_PAUSE, PAUSE_FACTOR * (time.thread_time() - began)), LONGEST_PAUSE)

    def _find_change(self) -> str | None:
        """Inputs that were missing count too. What the program writes counts only once it has ended."""
        inputs = [*self.compilation.loader.resolved, *sorted(self._logged(READ))]
        stamps = {path: _stamp(path) for path in inputs}
        written = {os.path.abspath(path) for path in self._logged(WRITTEN)}
        for path, stamp in stamps.items():
            if _is_or_holds(path, written):
                is_changed = not self.child and self.final_stamps.setdefault(path, stamp) != stamp
            else:  # The first look comes after the read, so there the date has to tell.
                is_new = stamp is not None and self.started < stamp[0] <= time.time_ns()
                is_changed = self.stamps.setdefault(path, None if is_new else stamp) != stamp
            if is_changed:
                return path
        return None

    def _logged(self, mark: bytes) -> set[str]:
        *entries, _ = os.pread(self.log, os.fstat(self.log).st_size, 0).split(b"\0")
        return {os.fsdecode(entry[1:]) for entry in entries if entry.startswith(mark)}

    def stop(self) -> None:
        if self.child:
            with suppress(OSError):
                os.kill(self.child, signal.SIGKILL)
                os.waitpid(self.child, 0)

    def stop_and_die(self, number: int, _: object) -> None:
        self.stop()
        signal.signal(number, signal.SIG_DFL)
        signal.raise_signal(number)
