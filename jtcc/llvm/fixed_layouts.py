"""Records, packed arrays, and integers narrower than a word."""

from jtcc.ir import ops
from jtcc.ir.effects import Region
from jtcc.ir.layouts import POINTER, Packing
from jtcc.ir.nodes import Op, Value
from jtcc.ir.opcode import Opcode
from jtcc.ir.types import BOOL, INT
from jtcc.llvm import layout
from jtcc.llvm.aliases import accessed_by, alias_of
from jtcc.llvm.data import llvm_type
from jtcc.llvm.heap import allocate, note_store
from jtcc.llvm.pointers import anchor_at, element, load_reference, store_reference
from jtcc.llvm.writer import Lowering, Parts, Writer


def _stored_type(packing: Packing) -> str:
    return f"i{8 * packing.size}" if packing.type in (INT, BOOL) else llvm_type(packing.type)


def _unpacked(w: Writer, packing: Packing, stored: str) -> str:
    if packing.type is INT:
        return w.let(f"{'sext' if packing.values.start else 'zext'} {_stored_type(packing)} {stored} to i64")
    return w.let(f"trunc nuw i8 {stored} to i1") if packing.type is BOOL else stored


def _packed(w: Writer, packing: Packing, value: Value) -> str:
    if packing.type not in (INT, BOOL):
        return w.of(value)
    return w.let(
        f"{'trunc' if packing.type is INT else 'zext'} {w.typed(value)[0]} to {_stored_type(packing)}"
    )


def _place(w: Writer, op: Op) -> tuple[Packing, str]:
    """With its address."""
    if op.code.carries is Op.field:
        return op.field.packing, w.at(w.of(op.args[0]), layout.HEADER_BYTES + op.field.offset)
    items = anchor_at(w, w.of(op.args[0]), layout.PACKED_HEADER_BYTES)
    return op.packing, element(w, items, w.of(op.args[1]), _stored_type(op.packing))


def _load(w: Writer, op: Op) -> Parts:
    packing, address = _place(w, op)
    if packing is POINTER:
        return (load_reference(w, address, accessed_by(op)),)
    return (_unpacked(w, packing, w.load(_stored_type(packing), address, accessed_by(op))),)


def _store(w: Writer, op: Op) -> Parts:
    packing, address = _place(w, op)
    if packing is POINTER:
        store_reference(w, w.of(op.args[-1]), address, accessed_by(op))
    else:
        w.store(_stored_type(packing), _packed(w, packing, op.args[-1]), address, accessed_by(op))
    note_store(w, w.of(op.args[0]), op.args[-1])
    return ()


def _record_new(w: Writer, op: Op) -> Parts:
    size = max(op.layout.size, layout.WORD)  # The smallest object has two words.
    header = layout.header_word(layout.RECORD_KIND, info=w.data.shared.layout_number(op.layout))
    record = allocate(w, layout.HEADER_BYTES + size, header)
    for field in op.layout.fields:  # One by one, so that LLVM drops those that are set at once.
        address = w.at(record, layout.HEADER_BYTES + field.offset)
        w.store(_stored_type(field.packing), "zeroinitializer", address, alias_of(Region.FIELDS, field))
    return (record,)


def _has_layout(w: Writer, op: Op) -> Parts:
    number = w.get(w.of(op.args[0]), layout.RECORD_LAYOUT)
    return (w.let(f"icmp eq i32 {number}, {w.data.shared.layout_number(op.layout)}"),)


def _packed_new(w: Writer, op: Op) -> Parts:
    arguments = [*w.typed(op.args[0]), f"i64 {op.packing.size}", f"i64 {int(op.packing is POINTER)}"]
    return (w.call("jt_packed_new", "noalias nonnull ptr", arguments),)


def _length(w: Writer, op: Op) -> Parts:
    return (w.get(w.of(op.args[0]), layout.PACKED_LENGTH, range(layout.LONGEST_PACKED + 1)),)


def _saturate(w: Writer, op: Op) -> Parts:
    type, sign = _stored_type(op.packing), "s" if op.packing.values.start else "u"
    return (_unpacked(w, op.packing, w.call(f"llvm.fpto{sign}i.sat.{type}.f64", type, w.typed(op.args[0]))),)


LOWERINGS: dict[Opcode, Lowering] = {
    ops.INT_WRAP: lambda w, op: (_unpacked(w, op.packing, _packed(w, op.packing, op.args[0])),),
    ops.FLOAT_SATURATE: _saturate,
    ops.SAME_OBJECT: lambda w, op: (w.let(f"icmp eq ptr {w.of(op.args[0])}, {w.of(op.args[1])}"),),
    ops.EXISTS: lambda w, op: (w.let(f"icmp ne ptr {w.of(op.args[0])}, null"),),
    ops.RECORD_NEW: _record_new,
    ops.HAS_LAYOUT: _has_layout,
    ops.FIELD_LOAD: _load,
    ops.FIELD_STORE: _store,
    ops.PACKED_NEW: _packed_new,
    ops.PACKED_LENGTH: _length,
    ops.PACKED_LOAD: _load,
    ops.PACKED_STORE: _store,
}
