"""Strings. There is only one string for each single byte, so those compare by address."""

from jtcc.ir import ops
from jtcc.ir.nodes import Const, Op, Value
from jtcc.ir.opcode import Opcode
from jtcc.ir.types import STRING
from jtcc.llvm import layout
from jtcc.llvm.aliases import CHARACTERS
from jtcc.llvm.data import encode
from jtcc.llvm.pointers import anchor_in, element, outside_heap
from jtcc.llvm.runtime_calls import READS_ONLY, call_runtime
from jtcc.llvm.writer import Lowering, Parts, Writer

REPLACEMENT_CODE = 0xFFFD


def known_bytes(value: Value) -> bytes | None:
    return encode(value.value) if isinstance(value, Const) and isinstance(value.value, str) else None


def _known_size(value: Value) -> int | None:
    if isinstance(value, Op) and value.code is ops.STRING_NARROW_CHARACTER:
        return 1
    known = known_bytes(value)
    return None if known is None else len(known)


def _size(w: Writer, value: Value) -> str:
    known = _known_size(value)
    return w.get(w.of(value), layout.STRING_SIZE) if known is None else str(known)


def _is_narrow(w: Writer, op: Op) -> Parts:
    return (w.let(f"icmp eq i32 {_size(w, op.args[0])}, {w.get(w.of(op.args[0]), layout.STRING_LENGTH)}"),)


def _byte_at(w: Writer, string: str, index: str) -> str:
    return w.widen(
        "i8", w.load("i8", element(w, anchor_in(w, string, layout.STRING_BYTES), index), CHARACTERS)
    )


def _narrow_character(w: Writer, op: Op) -> Parts:
    byte = _byte_at(w, *map(w.of, op.args))
    strings = outside_heap(w.data.runtime_variable("jt_str_of_byte"))
    return (element(w, strings, byte, f"[{layout.STRING_HEADER_BYTES} x i8]"),)


def _character(w: Writer, op: Op) -> Parts:
    if not w.is_hot:
        return call_runtime(w, op)
    (is_narrow,) = _is_narrow(w, op)
    return w.choose(is_narrow, ("ptr",), lambda: _narrow_character(w, op), lambda: call_runtime(w, op))


def _code(w: Writer, op: Op) -> Parts:
    (character,) = op.args
    if not w.is_hot:
        return call_runtime(w, op)
    if isinstance(character, Op) and character.code is ops.STRING_NARROW_CHARACTER:
        byte = _byte_at(w, *map(w.of, character.args))  # Above ASCII, it is a stray byte.
        return (w.let(f"select i1 {w.let(f'icmp ult i64 {byte}, 128')}, i64 {byte}, i64 {REPLACEMENT_CODE}"),)
    byte = _byte_at(w, w.of(character), "0")
    return w.choose(
        w.let(f"icmp ult i64 {byte}, 128"), ("i64",), lambda: (byte,), lambda: call_runtime(w, op)
    )


def _equal(w: Writer, op: Op) -> Parts:
    other, fixed = op.args if known_bytes(op.args[0]) is None else op.args[::-1]
    known, is_same = known_bytes(fixed), f"icmp eq ptr {w.of(other)}, {w.of(fixed)}"
    if 1 in map(_known_size, op.args):
        return (w.let(is_same),)
    if not w.is_hot:
        return call_runtime(w, op)
    done = w.new_join("i1")
    if known is None:  # Tested first, since it is easier to predict than whether two characters match.
        w.leave_if(w.let(f"icmp eq i32 {_size(w, other)}, 1"), done, w.let(is_same), rarely=False)
    w.leave_if(w.let(f"icmp ne i32 {_size(w, other)}, {_size(w, fixed)}"), done, "false", rarely=False)
    if known is None:
        w.leave_if(w.let(is_same), done, "true", rarely=False)
        return w.fall_into(done, *call_runtime(w, op))
    # LLVM expands this into a few comparisons of words.
    arguments = [
        f"ptr {w.get(w.of(other), layout.STRING_BYTES)}",
        f"ptr {w.data.raw_bytes(known)}",
        f"i64 {len(known)}",
    ]
    return w.fall_into(done, w.let(f"icmp eq i32 {w.call('memcmp', 'i32', arguments, READS_ONLY)}, 0"))


def _order(w: Writer, op: Op) -> Parts:
    if not w.is_hot:
        return call_runtime(w, op)

    def by_address() -> Parts:
        left, right = (w.boxed(arg)[1] for arg in op.args)
        return (w.let(f"sub nsw i64 {left}, {right}"),)

    left, right = (w.let(f"icmp eq i32 {_size(w, arg)}, 1") for arg in op.args)
    return w.choose(w.let(f"and i1 {left}, {right}"), ("i64",), by_address, lambda: call_runtime(w, op))


def _concat(w: Writer, op: Op) -> Parts:
    if [arg.type for arg in op.args] == [STRING, STRING]:
        return (w.call("jt_str_append", "ptr", w.typed(op.args[0]) + w.typed(op.args[1])),)
    return call_runtime(w, op)


LOWERINGS: dict[Opcode, Lowering] = {
    ops.STRING_LENGTH: lambda w, op: (w.widen("i32", w.get(w.of(op.args[0]), layout.STRING_LENGTH)),),
    ops.STRING_CHARACTER: _character,
    ops.STRING_IS_NARROW: _is_narrow,
    ops.STRING_NARROW_CHARACTER: _narrow_character,
    ops.STRING_CODE: _code,
    ops.STRING_EQUAL: _equal,
    ops.STRING_ORDER: _order,
    ops.STRING_CONCAT: _concat,
}
