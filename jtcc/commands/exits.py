"""What the `jtcc` and `jtemplate` commands share: how a failure is reported, and how the process ends."""

from __future__ import annotations

import gc
import os
import signal
from collections.abc import Callable

from jtcc.messages.diagnostics import CompileError, FatalError, InternalError
from jtcc.messages.reporting import Reporter

TYPE_CHECKING = False  # Importing `typing` would slow a cached run.
if TYPE_CHECKING:
    from typing import NoReturn

BAD_INPUT, INTERNAL_FAILURE = 2, 70


def run_command(name: str, work: Callable[[Reporter], int]) -> NoReturn:
    gc.disable()  # The compiler keeps nearly all that it allocates.
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    if signal.getsignal(signal.SIGINT) is not signal.SIG_IGN:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    reporter = Reporter(name)
    # Freeing a large program piece by piece would take longer than linking it.
    os._exit(exit_code_of(reporter, lambda: work(reporter)))


def exit_code_of(reporter: Reporter, work: Callable[[], int]) -> int:
    try:
        return work()
    except CompileError as error:
        reporter.report(error.diagnostics)
    except FatalError as error:
        reporter.report_failure(str(error))
    except OSError as error:
        cause = f"{error.strerror}: {error.filename}" if error.filename else str(error.strerror)
        reporter.report_failure(cause)
    except MemoryError:
        reporter.report_failure("out of memory")
    except Exception as error:
        import traceback

        from jtcc.driver.crash import internal_error

        if os.environ.get("JTCC_VERIFY"):
            reporter.write(traceback.format_exc())
        described = error if isinstance(error, InternalError) else internal_error(error, "jtcc")
        reporter.report_failure(str(described))
        return INTERNAL_FAILURE
    return BAD_INPUT
