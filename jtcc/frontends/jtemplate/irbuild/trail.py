"""For `--why`: the calls that make a program log how its text came about. See runtime_c/trail/log.h.

A context is a pass of a loop, a template's call or one of its blocks, and knows the one around it. The
translator holds the current one as a value, and hands it to the runtime only for the length of a call. So
no `break`, `return` or exception has anything to undo.
"""

from jtcc.ir import ops
from jtcc.ir.builder import Builder, unboxed
from jtcc.ir.effects import WRITES
from jtcc.ir.nodes import Module, Value
from jtcc.ir.opcode import Fresh, Opcode
from jtcc.ir.rewrite import all_ops
from jtcc.ir.types import ARRAY, DYNAMIC, INT, NONE, OPAQUE, STRING, Kind, Type
from jtcc.messages.source import Span


def _call(name: str, *params: Type, result: Type = NONE) -> Opcode:
    fresh = Fresh(Kind.INT) if result is ARRAY else None
    return Opcode(f"trail.{name}", params, result, WRITES, symbol=f"jt_trail_{name}", fresh=fresh)


CONTEXT = _call("context", result=INT)
ARRIVE = _call("arrive", INT, STRING)
ENTER = _call("enter", INT, STRING, result=INT)
ENTER_LOOP = _call("enter_loop", INT, STRING, DYNAMIC, ARRAY, INT, result=INT)
START_TEMPLATE = _call("start_template", result=ARRAY)
LINE = _call("line", OPAQUE, ARRAY, INT, STRING)
SLOT = _call("slot", OPAQUE, ARRAY, STRING, DYNAMIC)
FINISH_TEMPLATE = _call("finish_template", ARRAY, STRING)
_DERIVED = _call("derived", STRING, DYNAMIC, ARRAY)

STAND_INS = {
    "jt_operator_add": "add",
    "jt_shaping_join": "join",
    "jt_example_files": "files",
    "jt_console_print": "print",
    "jt_console_print_line": "print_line",
    "jt_output_write_text": "write_text",
    "jt_file_sets_write": "write_all",
    "jt_pruning_prune": "prune",
    "jt_files_open_for_writing": "open_for_writing",
    "jt_paths_delete_file": "leave_alone",
    "jt_paths_create_directory": "leave_alone",
    "jt_paths_delete_directory": "leave_alone",
    "jt_paths_rename": "leave_both_alone",
}


def site(span: Span, what: str = "", **more: object) -> Value:
    """The runtime logs this text once, and then its number. jtcc/why/trail.py reads it."""
    import json  # Not at the top, since only `--why` should pay for it.

    return unboxed(json.dumps({"file": span.source.name, "line": span.line, "what": what, **more}))


def note_derived(builder: Builder, function: str, result: Value, inputs: list[Value]) -> None:
    """After a library function, whose result may have been made of a template's text."""
    texts = [value for value in inputs if value.type in (STRING, DYNAMIC)]
    if texts and result.type in (STRING, ARRAY, DYNAMIC):
        builder.emit(
            _DERIVED, unboxed(function), result, builder.emit(ops.ARRAY_NEW, *texts, payload=Kind.ANY)
        )


def use_stand_ins(module: Module) -> None:
    from copy import copy  # Not at the top, since only `--why` should pay for it.

    for op in (op for function in module.functions for op in all_ops(function)):
        if op.code.symbol in STAND_INS:
            op.code = copy(op.code)
            op.code.symbol = f"jt_trail_{STAND_INS[str(op.code.symbol)]}"
