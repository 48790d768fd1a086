"""`--why`: runs a generator so that it leaves a trail and writes nothing, then explains one line."""

import os
import resource
import sys
import tempfile
from collections.abc import Callable
from functools import partial

from jtcc.commands.exits import exit_code_of
from jtcc.driver.outputs import write_output
from jtcc.driver.pipeline import Compilation
from jtcc.driver.running import run_in_process
from jtcc.frontends import front_end_for
from jtcc.installation.children import fork_helper
from jtcc.messages.diagnostics import FatalError
from jtcc.messages.reporting import Reporter
from jtcc.why.answer import Explainer, NoSuchLine
from jtcc.why.trail import Trail


def say_why(question: str, compilation: Compilation, arguments: list[str], reporter: Reporter) -> int:
    explainer, code = trail_of(compilation, arguments, reporter)
    path, _, line = question.rpartition(":")
    try:
        answer = explainer.explain(path, int(line))
    except NoSuchLine as cause:
        raise FatalError(
            f"{cause}; the program ended with exit code {code}" if code else str(cause)
        ) from None
    write_output("-", answer.encode(errors="surrogateescape"), [])
    return 0


def trail_of(compilation: Compilation, arguments: list[str], reporter: Reporter) -> tuple[Explainer, int]:
    """Also gives the program's exit code."""
    if not front_end_for(compilation.source_name).HAS_TEMPLATES:
        raise FatalError("--why and --preview are for JTemplate programs")
    words = [compilation.source_name, *arguments]
    run = partial(run_in_process, compilation, compilation.runnable(), words, [])
    reporter.report(compilation.diagnostics.in_order())
    with tempfile.TemporaryFile() as log, tempfile.TemporaryFile() as printed:
        code = _run(run, log.fileno(), printed.fileno(), reporter)
        if resource.getrlimit(resource.RLIMIT_FSIZE)[0] in [
            os.fstat(each.fileno()).st_size for each in (log, printed)
        ]:
            raise FatalError("the program was stopped, as it made too much text to keep track of")
        printed.seek(0)
        return Explainer(Trail(log), printed.read(), compilation.loader), code


def _run(run: Callable[[], int], log: int, printed: int, reporter: Reporter) -> int:
    sys.stderr.flush()
    child = fork_helper()
    if not child:
        os.dup2(printed, 1)
        for name in ("JT_CHECK", "JT_DEPFILE", "JT_STAMP"):
            os.environ.pop(name, None)
        os.environ["JT_TRAIL"] = f"/dev/fd/{log}"
        os._exit(exit_code_of(reporter, run))
    return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
