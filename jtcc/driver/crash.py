"""Describes a fault in jtcc, with the place in the user's program that it was working on."""

import traceback

from jtcc.ir.nodes import Position
from jtcc.messages.diagnostics import InternalError
from jtcc.messages.source import Span


def internal_error(cause: Exception, source_name: str) -> InternalError:
    place, stage = source_name, "jtcc"
    for frame, _ in traceback.walk_tb(cause.__traceback__):  # The innermost that knows comes last.
        module = frame.f_globals.get("__name__", "")
        stage = module if module.startswith("jtcc.") else stage
        for value in frame.f_locals.values():
            where = getattr(value, "position", None) or getattr(value, "span", None)
            if isinstance(where, Position):
                place = f"{where.file}:{where.line}:{where.column}"
            elif isinstance(where, Span):
                place = str(where)
    return InternalError(
        f"{place}: internal error in {stage}: {type(cause).__name__}: {cause}\n"
        "This is the compiler's fault, and your program may be fine. -O0 may avoid it.\n"
        "Please report it, with the program and what JTCC_VERIFY=1 prints."
    )
