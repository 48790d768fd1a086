"""Runs object code under caps, at the cost of one fork.

The code is linked into this process, but only a child ever runs it. So each run finds the runtime untouched.
"""

import ctypes
import os
import resource
import shutil
import signal
import traceback
from itertools import count

from llvmlite import binding

from jtcc.installation.built import built_file
from jtcc.installation.runtime_parts import parts_needed_by

RUN_SECONDS, OUTPUT_BYTES = 10, 16 << 20


def runtime_library():
    return built_file("libjtrt.so")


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
        self._folder, self._numbers = folder, count()
        self._start = ctypes.CDLL(runtime_library(), ctypes.RTLD_GLOBAL).jt_process_run
        binding.initialize_native_target()
        binding.initialize_native_asmprinter()
        self._engine = binding.create_lljit_compiler(use_jit_link=True)

    def run(self, object_code, name, stress):
        """The exit code, the output and the errors. The program starts in an empty folder."""
        for part in parts_needed_by(object_code):
            ctypes.CDLL(built_file(part.module_name), ctypes.RTLD_GLOBAL)
        library = binding.JITLibraryBuilder().add_object_img(object_code).add_current_process()
        linked = library.export_symbol("jt_program").link(self._engine, f"program{next(self._numbers)}")
        arguments = ctypes.c_void_p(linked["jt_program"]), 1, (ctypes.c_char_p * 2)(name.encode())
        os.putenv("JT_GC_STRESS", str(int(stress)))
        for entry in os.scandir(self._folder):
            (shutil.rmtree if entry.is_dir() else os.unlink)(entry.path)
        with open(os.memfd_create("out"), "rb") as output, open(os.memfd_create("err"), "rb") as errors:
            if not (child := os.fork()):
                as_child(self._become_program, arguments, output, errors)
            code = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
            linked.close()
            output.seek(0)
            errors.seek(0)
            return code, output.read().decode(errors="replace"), errors.read().decode(errors="replace")

    def _become_program(self, arguments, output, errors):
        os.dup2(output.fileno(), 1)
        os.dup2(errors.fileno(), 2)
        signal.alarm(RUN_SECONDS)
        self._start(*arguments)
