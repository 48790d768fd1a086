"""Runs object code under caps, at the cost of one fork.

Only a child ever runs code, so each run finds the runtime untouched.
"""

import os
import resource
import shutil
import signal
import traceback

from jtcc.driver.image import load_runtime
from jtcc.driver.running import run_in_process

RUN_SECONDS, OUTPUT_BYTES = 30, 16 << 20


def as_child(work, *arguments):
    """A forked process must never return into its parent's code."""
    try:
        work(*arguments)
    except Exception:
        traceback.print_exc()
    finally:
        os._exit(70)


class Launcher:
    def __init__(self, folder):
        """It takes the process over: its limits, its signals and its working folder."""
        os.chdir(folder)
        resource.setrlimit(resource.RLIMIT_FSIZE, (OUTPUT_BYTES, OUTPUT_BYTES))
        signal.signal(signal.SIGALRM, signal.SIG_DFL)
        signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
        for name in ("JT_CHECK", "JT_DEPFILE"):
            os.unsetenv(name)
        self._folder = folder

    def run(self, compilation, code, stress, switch_after=0):
        """The exit code, the output and the errors. The program starts in an empty folder."""
        load_runtime(code.objects)
        arguments = compilation, code, [compilation.source_name], []
        os.environ["JTCC_SWITCH_AFTER"] = str(switch_after)
        os.putenv("JT_GC_STRESS", str(int(stress)))
        for entry in os.scandir(self._folder):
            (shutil.rmtree if entry.is_dir() else os.unlink)(entry.path)
        with open(os.memfd_create("out"), "rb") as output, open(os.memfd_create("err"), "rb") as errors:
            if not (child := os.fork()):
                as_child(self._become_program, arguments, output, errors)
            exit_code = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
            output.seek(0)
            errors.seek(0)
            return exit_code, output.read().decode(errors="replace"), errors.read().decode(errors="replace")

    def _become_program(self, arguments, output, errors):
        os.dup2(output.fileno(), 1)
        os.dup2(errors.fileno(), 2)
        signal.alarm(RUN_SECONDS)
        run_in_process(*arguments)
