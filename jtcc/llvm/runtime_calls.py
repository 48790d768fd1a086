"""Calls of the C runtime, and the way out when something throws."""

from collections.abc import Sequence

from jtcc.ir.effects import Effects, Region
from jtcc.ir.nodes import Op, Value
from jtcc.ir.opcode import Opcode
from jtcc.ir.types import DYNAMIC, NONE
from jtcc.llvm import layout
from jtcc.llvm.aliases import ERROR_FLAG, alias_of
from jtcc.llvm.data import llvm_type
from jtcc.llvm.writer import Join, Parts, Writer

PAIR = "{i64, i64}"
READS_ONLY = "willreturn memory(read)"


def spill(w: Writer, values: Sequence[Value]) -> str:
    """The values as a C array, which lasts until the next one is made."""
    w.most_spilled = max(w.most_spilled, len(values))
    for index, value in enumerate(values):
        for part, operand in enumerate(w.boxed(value)):
            w.store("i64", operand, w.at("%spilled", index * layout.VALUE_BYTES + part * layout.WORD))
    return "ptr %spilled" if values else "ptr null"


def boxed_argument(w: Writer, value: Value) -> list[str]:
    return [f"i64 {part}" for part in w.boxed(value)]


def _attributes(effects: Effects) -> str:
    """With none, a call may write all memory. One that allocates must seem to: see pointers.py."""
    return "" if effects.writes or effects.allocates or effects.throws else READS_ONLY


def call_opcode(w: Writer, code: Opcode, args: Sequence[Value], note: str = "") -> Parts:
    assert code.symbol, code
    arguments = []
    for arg, wanted in zip(args, code.params, strict=False):
        arguments += w.typed(arg) if arg.type is wanted else boxed_argument(w, arg)
    if code.rest:
        rest = args[len(code.params) :]
        arguments += [f"i64 {len(rest)}", spill(w, rest)]
    result = "void" if code.result is NONE else PAIR if code.result is DYNAMIC else llvm_type(code.result)
    returned = w.call(code.symbol, result, arguments, _attributes(code.effects), note)
    return w.unpack(PAIR, returned, 2) if code.result is DYNAMIC else (returned,) if returned else ()


def call_runtime(w: Writer, op: Op) -> Parts:
    """The lowering of any operation that has a symbol and no fast path."""
    if op.code.warns:
        note_place(w, op)
    result = call_opcode(w, op.code, op.args)
    if op.code.throws:
        fail_if(w, op, w.load("i1", w.data.runtime_variable("jt_error_pending"), ERROR_FLAG))
    return result


def note_place(w: Writer, op: Op) -> Parts:
    """In a library function there is none, so that of the call stays."""
    if op.position:
        place = w.data.runtime_variable("jt_warning_place")
        w.store("i32", str(w.data.positions.number_of(op.position)), place, alias_of(Region.OUTSIDE))
    return ()


def failure_path(w: Writer, thrower: str | None = None) -> Join:
    """It takes the number of a position. All that fail alike share it, which keeps the code small."""
    key = w.block.handler, thrower
    if key not in w.failures:
        w.failures[key] = w.new_join("i32")
    return w.failures[key]


def fail_if(w: Writer, op: Op, condition: str, thrower: Opcode | None = None, truth: bool = True) -> None:
    """`thrower` takes no arguments. With none, the exception must be pending already."""
    position = str(w.data.positions.number_of(op.position))
    w.leave_if(condition, failure_path(w, thrower.symbol if thrower else None), position, truth=truth)
