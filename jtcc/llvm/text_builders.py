"""Rendering text: one check for room, then copies straight into the buffer."""

from functools import partial
from itertools import groupby

from jtcc.ir import ops
from jtcc.ir.effects import Region
from jtcc.ir.nodes import Const, Op, Value
from jtcc.ir.opcode import Opcode
from jtcc.ir.types import DYNAMIC, FLOAT, INT, OPAQUE, STRING, tag_of
from jtcc.llvm import layout
from jtcc.llvm.aliases import alias_of
from jtcc.llvm.data import array_of
from jtcc.llvm.pointers import Anchor, anchor_in, anchor_returned, either, indexed
from jtcc.llvm.runtime_calls import boxed_argument, call_runtime, spill
from jtcc.llvm.strings import known_bytes
from jtcc.llvm.writer import Lowering, Parts, Writer

MOST_INLINE_PARTS = 40
TEXT = alias_of(Region.TEXT)
_NUMBER_WRITERS = {INT: "jt_number_write_int", FLOAT: "jt_number_write_float"}


def _start(w: Writer, op: Op) -> Parts:
    """It expects as much as it rendered last time. Taking the hint clears it, or each level of a
    recursion would claim the size of the whole."""
    builder = w.allocate_in_frame(f"[{layout.BUILDER_BYTES} x i8]")
    hint = w.size_hints[op] = w.data.define("size_hint", "global i32 0")
    expected = w.widen("i32", w.load("i32", hint))
    w.store("i32", "0", hint)
    w.call("jt_builder_start", "void", [f"ptr {builder}", f"i64 {expected}"])
    return (builder,)


def _finish(w: Writer, op: Op) -> Parts:
    (text,) = call_runtime(w, op)
    if hint := w.size_hints.get(op.args[0]):  # A continuation may be handed its builder.
        w.store("i32", w.get(text, layout.STRING_SIZE), hint)
    return (text,)


def _append(w: Writer, op: Op) -> Parts:
    builder = w.of(op.args[0])
    for are_marks, run in groupby(op.args[1:], lambda part: part.type is OPAQUE):
        if not are_marks:
            append_values(w, builder, list(run))
            continue
        size = text_size(w, builder)
        for mark in run:
            w.store("i64", size, w.of(mark))
    return ()


def text_size(w: Writer, builder: str) -> str:
    """With the header of the buffer. A place is kept in this form, since the buffer can move."""
    fields = layout.BUILDER_CURSOR, layout.BUILDER_BUFFER
    cursor, buffer = (w.box(OPAQUE, w.get(builder, field))[1] for field in fields)
    return w.let(f"sub i64 {cursor}, {buffer}")


def append_values(w: Writer, builder: str, parts: list[Value]) -> None:
    if not w.is_hot or len(parts) > MOST_INLINE_PARTS:
        append_from_table(w, builder, parts)
    else:
        _append_inline(w, builder, parts)


def append_from_table(w: Writer, builder: str, parts: list[Value]) -> None:
    holes: dict[Value, int] = {}
    words: list[str] = []
    for part in parts:
        if isinstance(part, Const):
            words += w.data.boxed_constant(part)
        else:
            words += str(layout.LITERAL_HOLE), str(holes.setdefault(part, len(holes)))
    steps = w.data.define("text", f"constant {array_of('i64', words)}")
    arguments = [f"ptr {builder}", f"ptr {steps}", f"i64 {len(parts)}", spill(w, list(holes))]
    w.call("jt_text_append_all", "void", arguments)


def _append_inline(w: Writer, builder: str, parts: list[Value]) -> None:
    strings = {part: string_in(w, part) for part in dict.fromkeys(parts) if _may_hold_string(part)}
    sizes = {part: w.widen("i32", w.get(string, layout.STRING_SIZE)) for part, string in strings.items()}
    needed, *room_after = _room_from_each(w, parts, sizes)
    end = indexed(w, anchor_in(w, builder, layout.BUILDER_CURSOR), needed, is_inside=False).address
    with w.only_if(w.let(f"icmp ugt ptr {end}, {w.get(builder, layout.BUILDER_LIMIT)}")):
        w.call("jt_builder_grow", "void", [f"ptr {builder}", f"i64 {needed}"], "cold")

    def write_string(cursor: Anchor, part: Value) -> Anchor:
        _copy_string(w, cursor.address, w.get(strings[part], layout.STRING_BYTES), sizes[part])
        return indexed(w, cursor, sizes[part])

    def write_any(cursor: Anchor, part: Value, room: str) -> Anchor:
        arguments = [f"ptr {builder}", f"ptr {cursor.address}", *boxed_argument(w, part), f"i64 {room}"]
        return anchor_returned(w, "jt_text_append_at", arguments)

    cursor = anchor_in(w, builder, layout.BUILDER_CURSOR)
    for part, room in zip(parts, room_after, strict=True):
        if (text := known_bytes(part)) is not None:
            padded = text + bytes(-len(text) % (4 if len(text) <= 4 else 8 if len(text) <= 8 else 16))
            _copy(w, cursor.address, w.data.raw_bytes(padded), str(len(padded)))
            cursor = indexed(w, cursor, len(text))
        elif part.type in _NUMBER_WRITERS:
            arguments = [f"ptr {cursor.address}", *w.typed(part)]
            cursor = anchor_returned(w, _NUMBER_WRITERS[part.type], arguments, w.data.access_tag(TEXT))
        elif part.type is STRING:
            cursor = write_string(cursor, part)
        elif part in strings:
            usual, rare = partial(write_string, cursor, part), partial(write_any, cursor, part, room)
            cursor = either(w, is_string(w, part), usual, rare)
        else:
            cursor = write_any(cursor, part, room)
    w.set(builder, layout.BUILDER_CURSOR, cursor.address)


def _may_hold_string(part: Value) -> bool:
    """One whose bytes are not known. In code that never runs, a string constant may be undefined."""
    if part.type is STRING:
        return known_bytes(part) is None
    return part.type is DYNAMIC and not isinstance(part, Const)


def is_string(w: Writer, part: Value) -> str:
    return w.let(f"icmp eq i64 {w.tag(part)}, {tag_of(STRING.kinds)}")


def string_in(w: Writer, part: Value) -> str:
    """Most values of a loaded model are strings. Any other counts as empty, and makes its own room."""
    if part.type is STRING:
        return w.of(part)
    string = w.unbox(STRING, w.parts(part)[1])
    return w.let(f"select i1 {is_string(w, part)}, ptr {string}, ptr {w.data.string('')}")


def _room_from_each(w: Writer, parts: list[Value], sizes: dict[Value, str]) -> list[str]:
    """The bytes that `parts[i:]` need, for each i up to and with the length."""
    fixed, variable, rooms = 0, "0", ["0"]
    for part in reversed(parts):
        if part in sizes:
            variable = w.let(f"add i64 {variable}, {sizes[part]}")
        else:
            fixed += layout.LONGEST_NUMBER if part.type in _NUMBER_WRITERS else len(known_bytes(part) or b"")
        rooms.append(w.let(f"add i64 {variable}, {fixed}"))
    return rooms[::-1]


def _copy(w: Writer, to: str, source: str, size: str) -> Parts:
    arguments = [f"ptr {to}", f"ptr {source}", f"i64 {size}", "i1 false"]
    w.call("llvm.memcpy.p0.p0.i64", "void", arguments, note=w.data.access_tag(TEXT))
    return ()


def _copy_string(w: Writer, to: str, source: str, size: str) -> None:
    """Both sides have room to spare, so a short string is one move, whatever its size."""
    _copy(w, to, source, str(layout.OVERREAD))
    with w.only_if(w.let(f"icmp ugt i64 {size}, {layout.OVERREAD}"), rarely=False):
        _copy(w, to, source, size)


LOWERINGS: dict[Opcode, Lowering] = {
    ops.BUILDER_START: _start,
    ops.BUILDER_MARK: lambda w, op: (w.allocate_in_frame("i64"),),
    ops.BUILDER_APPEND: _append,
    ops.BUILDER_FINISH: _finish,
}
