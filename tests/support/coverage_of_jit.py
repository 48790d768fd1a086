"""`./dev coverage` loads this into every Python process.

Under --jit the runtime ends the process, and no exit handler of Python's runs. So the lines that were counted
are saved just before it takes over.
"""

import sys


def save_before_the_program_runs(event, arguments):
    if event == "ctypes.dlsym" and arguments[1] == "jt_process_run":
        import coverage

        if measurement := coverage.Coverage.current():
            measurement.save()


sys.addaudithook(save_before_the_program_runs)
