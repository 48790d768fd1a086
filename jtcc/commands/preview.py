"""`--preview`: runs a generator so that it writes nothing, and prints all that it would have written."""

import resource

from jtcc.commands.why import trail_of
from jtcc.driver.outputs import write_output
from jtcc.driver.pipeline import Compilation
from jtcc.messages.reporting import Reporter

MOST_BYTES = 128 << 20  # Of its output, and of its trail. An editor runs it on code that may loop for ever.


def preview(compilation: Compilation, arguments: list[str], reporter: Reporter) -> int:
    soft, hard = resource.getrlimit(resource.RLIMIT_FSIZE)
    if not 0 <= soft < MOST_BYTES:
        resource.setrlimit(resource.RLIMIT_FSIZE, (MOST_BYTES, hard))
    explainer, code = trail_of(compilation, arguments, reporter)
    trail, parts = explainer.trail, [explainer.printed] * bool(explainer.printed)
    for path, written in {each.path: each for each in trail.written}.items():
        text = (
            "(written through a handle, so not shown)\n"
            if written.text is None
            else trail.text(written.with_kept_regions)
        )
        parts.append(f"==> {path} <==\n{text}".encode(errors="surrogateescape"))
    write_output("-", b"\n".join(parts), [])
    return code if code >= 0 else 128 - code
