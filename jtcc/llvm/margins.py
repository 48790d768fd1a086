"""Appends lines that have a margin. If no value holds a line end, the margins are part of the literals."""

import re

from jtcc.ir import ops
from jtcc.ir.builder import unboxed
from jtcc.ir.nodes import Const, Op, Value
from jtcc.ir.opcode import Opcode
from jtcc.ir.rewrite import known_text
from jtcc.ir.types import BOOL, DYNAMIC, FLOAT, INT, STRING
from jtcc.llvm import layout
from jtcc.llvm.runtime_calls import call_runtime
from jtcc.llvm.strings import known_bytes
from jtcc.llvm.text_builders import TEXT, append_from_table, append_values, is_string, string_in, text_size
from jtcc.llvm.writer import Join, Lowering, Parts, Writer

_CHUNK = f"<{layout.OVERREAD} x i8>"


def _append_lines(w: Writer, op: Op) -> Parts:
    builder, margin, parts = w.of(op.args[0]), op.args[1], op.args[2:]
    texts = list(map(known_text, parts))
    otherwise, done = w.new_join(), w.new_join()
    for before, part, text, after in zip(["", *texts], parts, texts, [*texts[1:], ""], strict=False):
        if not text and part.type not in (INT, FLOAT, BOOL):
            may_be_empty = before[-1:] not in ("", "\n", "\r") or after[:1] not in ("", "\n", "\r")
            _leave_unless_plain(w, part, may_be_empty, otherwise)
    if not texts[0].startswith(("\n", "\r\n")):
        last = w.load("i8", w.at(w.get(builder, layout.BUILDER_CURSOR), -1), TEXT)
        with w.only_if(w.let(f"icmp eq i8 {last}, 10"), rarely=False):
            append_values(w, builder, [margin])
    append_values(w, builder, _with_margins(parts, texts, margin))
    w.jump(done)
    w.enter(otherwise)
    start = text_size(w, builder)
    append_from_table(w, builder, parts)
    w.call("jt_indentation_add_margins", "void", [f"ptr {builder}", f"i64 {start}", *w.typed(margin)])
    return w.fall_into(done)


def _with_margins(parts: list[Value], texts: list[str], margin: Value) -> list[Value]:
    """A line that starts after the last part gets its margin from the next operation."""
    assert isinstance(margin, Const)
    patterns = [*[r"\n(?!\r?\n)"] * (len(parts) - 1), r"\n(?!\r?\n|\Z)"]
    return [
        unboxed(re.sub(pattern, lambda _: f"\n{margin.value}", text)) if text else part
        for part, text, pattern in zip(parts, texts, patterns, strict=True)
    ]


def _leave_unless_plain(w: Writer, part: Value, may_be_empty: bool, target: Join) -> None:
    if part.type is DYNAMIC and not isinstance(part, Const):
        w.leave_if(is_string(w, part), target, truth=False)
    elif part.type is not STRING or isinstance(part, Const):
        w.leave_if("true", target)
        return
    string = string_in(w, part)
    size = w.get(string, layout.STRING_SIZE)
    if not may_be_empty:
        w.leave_if(w.let(f"icmp eq i32 {size}, 0"), target)

    def of_one_chunk() -> Parts:
        chunk = w.let(f"load {_CHUNK}, ptr {w.get(string, layout.STRING_BYTES)}, align 1")
        from_lf = w.let(f"sub {_CHUNK} {chunk}, splat (i8 10)")
        up_to_cr = w.let(f"icmp ule {_CHUNK} {from_lf}, splat (i8 3)")
        bits = w.let(f"bitcast <{layout.OVERREAD} x i1> {up_to_cr} to i{layout.OVERREAD}")
        outside = w.let(f"shl i32 -1, {size}")
        wide = w.let(f"zext i{layout.OVERREAD} {bits} to i32")
        return (w.let(f"icmp eq i32 {w.let(f'or i32 {wide}, {outside}')}, {outside}"),)

    def of_any_size() -> Parts:
        return (w.call("jt_indentation_is_one_line", "i1", [f"ptr {string}"]),)

    (is_plain,) = w.choose(
        w.let(f"icmp ule i32 {size}, {layout.OVERREAD}"), ("i1",), of_one_chunk, of_any_size
    )
    w.leave_if(is_plain, target, truth=False)


def _indent(w: Writer, op: Op) -> Parts:
    """With no margin, it has only a line end to drop. That is usually an LF after a letter."""
    if not w.is_hot or known_bytes(op.args[2]) != b"":
        return call_runtime(w, op)
    builder = w.of(op.args[0])
    cursor = w.get(builder, layout.BUILDER_CURSOR)
    # The buffer's header lies before its text, so these two bytes exist.
    before, last = (w.load("i8", w.at(cursor, offset), TEXT) for offset in (-2, -1))
    has_text = w.let(f"icmp ne i64 {text_size(w, builder)}, {w.load('i64', w.of(op.args[1]))}")
    is_lone_lf = w.let(f"and i1 {w.let(f'icmp eq i8 {last}, 10')}, {w.let(f'icmp ne i8 {before}, 13')}")

    def drop_lf() -> Parts:
        w.set(builder, layout.BUILDER_CURSOR, w.at(cursor, -1))
        return ()

    return w.choose(w.let(f"and i1 {has_text}, {is_lone_lf}"), (), drop_lf, lambda: call_runtime(w, op))


LOWERINGS: dict[Opcode, Lowering] = {ops.BUILDER_APPEND_LINES: _append_lines, ops.BUILDER_INDENT: _indent}
