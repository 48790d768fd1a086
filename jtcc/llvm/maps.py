"""Maps: slots of records, and entries of hashed maps."""

from jtcc.ir import ops
from jtcc.ir.effects import Region
from jtcc.ir.nodes import Aggregate, Const, Op, Value
from jtcc.ir.opcode import Opcode
from jtcc.ir.types import DYNAMIC, Kind, tag_of
from jtcc.llvm import layout
from jtcc.llvm.aliases import SLOT_ORDER, accessed_by, alias_of, tags_of
from jtcc.llvm.data import Data, array_of
from jtcc.llvm.heap import allocate, note_store
from jtcc.llvm.pointers import Anchor, anchor_at, element, indexed, outside_heap
from jtcc.llvm.runtime_calls import PAIR, READS_ONLY, boxed_argument, call_runtime, spill
from jtcc.llvm.writer import Lowering, Parts, Writer

_PLACE = "{ptr, ptr}"


def _computed_places(w: Writer, record: str, slot: str) -> tuple[Anchor, Anchor]:
    group = w.let(f"lshr i64 {slot}, 3")
    start = indexed(w, anchor_at(w, record, layout.HEADER_BYTES), group, "[9 x i64]")
    within = w.let(f"and i64 {slot}, 7")
    return indexed(w, start, within), indexed(w, indexed(w, start, layout.WORD), within, "i64")


def _places(w: Writer, op: Op) -> tuple[str, str]:
    """The addresses of the tag and the payload."""
    record, slot = w.of(op.args[0]), op.args[1]
    if isinstance(slot, Const) and isinstance(slot.value, int):
        return w.at(record, layout.tag_offset(slot.value)), w.at(record, layout.slot_offset(slot.value))
    tag, payload = _computed_places(w, record, w.of(slot))
    return tag.address, payload.address


def _slot_load(w: Writer, op: Op) -> Parts:
    tag, payload = _places(w, op)
    value = w.load_payload(op.type, payload, accessed_by(op))
    return (
        (w.widen("i8", w.load("i8", tag, tags_of(accessed_by(op)))), value)
        if op.type is DYNAMIC
        else (value,)
    )


def _slot_store(w: Writer, op: Op) -> Parts:
    (tag, payload), value = _places(w, op), op.args[2]
    if op.code is ops.SLOT_STORE:
        w.store("i8", w.to_byte(w.tag(value)), tag, tags_of(accessed_by(op)))
    w.store_payload(value, payload, accessed_by(op))
    note_store(w, w.of(op.args[0]), value)
    return ()


def _slot_claim(w: Writer, op: Op) -> Parts:
    record, slot, slot_count = map(w.of, op.args)
    tag = w.load("i8", _places(w, op)[0], tags_of(accessed_by(op)))
    with w.only_if(w.let(f"icmp eq i8 {tag}, {tag_of(Kind.ABSENT)}"), rarely=False):
        _, last_payload = _computed_places(w, record, w.let(f"sub i64 {slot_count}, 1"))
        added, order = w.get(record, layout.MAP_ADDED), indexed(w, last_payload, layout.WORD)
        w.store("i8", w.to_byte(slot), element(w, order, w.widen("i8", added)), SLOT_ORDER)
        w.set(record, layout.MAP_ADDED, w.let(f"add i8 {added}, 1"))
    return ()


def _is_record(w: Writer, op: Op) -> Parts:
    is_record = w.let(f"icmp ne i32 {w.get(w.of(op.args[0]), layout.MAP_SHAPE)}, {layout.HASHED}")
    return (w.call("llvm.expect.i1", "i1", [f"i1 {is_record}", "i1 true"]),)


def _shape_slot(w: Writer, op: Op) -> Parts:
    slots = {w.data.shared.shape_number(shape): slot for shape, slot in op.slots.items()}
    table = w.data.raw_bytes(bytes(slots.get(number, 0) % 256 for number in range(max(slots) + 1)))
    number = w.widen("i32", w.get(w.of(op.args[0]), layout.MAP_SHAPE))
    bounds = range(min(slots.values()), max(slots.values()) + 1)
    slot = w.load("i8", element(w, outside_heap(table), number), values=bounds)
    return (w.let(f"sext i8 {slot} to i64"),)


def _new(w: Writer, op: Op) -> Parts:
    shape, number = op.shape, w.data.shared.shape_number(op.shape)
    size = layout.record_bytes(len(shape.keys)) + len(shape.keys) - shape.initial_count
    if not w.is_hot or size > layout.LARGEST_INLINE_OBJECT:
        return (
            w.call("jt_map_of_shape", "ptr", [f"i64 {number}", f"i64 {len(op.args)}", spill(w, op.args)]),
        )
    record = allocate(w, size, layout.header_word(tag_of(Kind.MAP), info=number))
    for first in range(0, len(shape.keys), 8):
        w.store(
            "i64",
            _packed_tags(w, op.args[first : first + 8]),
            w.at(record, layout.tag_offset(first)),
            tags_of(alias_of(Region.MEMBERS)),
        )
    for slot, value in enumerate(op.args):
        w.store_payload(
            value, w.at(record, layout.slot_offset(slot)), alias_of(Region.MEMBERS, shape.keys[slot])
        )
    return (record,)


def _packed_tags(w: Writer, values: list[Value]) -> str:
    tags = [w.tag(value) for value in values]
    word = str(sum(int(tag) << 8 * index for index, tag in enumerate(tags) if tag.isdigit()))
    for index, tag in enumerate(tags):
        if not tag.isdigit():
            word = w.let(f"or i64 {word}, {w.let(f'shl i64 {tag}, {8 * index}')}")
    return word


def _place(w: Writer, op: Op) -> Parts:
    """Since it only reads, LLVM merges the searches of `if (m.contains(k)) m[k] += 1` into one."""
    found = w.call("jt_map_place", _PLACE, [*w.typed(op.args[0]), *boxed_argument(w, op.args[1])], READS_ONLY)
    return w.unpack(_PLACE, found, 2)


def _find(w: Writer, op: Op) -> Parts:
    if not w.is_hot:
        return call_runtime(w, op)
    (tag, payload), done = _place(w, op), w.new_join("i64", "i64")
    w.leave_if(w.let(f"icmp eq ptr {tag}, null"), done, str(tag_of(Kind.ABSENT)), "0", rarely=False)
    return w.fall_into(done, w.widen("i8", w.load("i8", tag)), w.load("i64", payload))


def _replace(w: Writer, op: Op) -> Parts:
    holder, _, value = op.args
    tag, payload = _place(w, op)
    if value.type.kinds & Kind.POINTER:
        w.call(
            "jt_map_write",
            "void",
            [*w.typed(holder), f"ptr {tag}", f"ptr {payload}", *boxed_argument(w, value)],
        )
    else:
        w.store_payload(value, payload)
    return ()


def _literal(w: Writer, op: Op) -> Parts:
    words: list[str] = []
    _add_steps(w.data, op.aggregate, words)
    steps = w.data.define("literal", f"constant {array_of('i64', words)}")
    arguments = [f"ptr {steps}", f"i64 {len(words) // 2}", spill(w, op.args)]
    return w.unpack(PAIR, w.call("jt_literal_build", PAIR, arguments), 2)


def _add_steps(data: Data, whole: Aggregate, words: list[str]) -> None:
    for item in whole.items:
        if isinstance(item, Aggregate):
            _add_steps(data, item, words)
        else:
            words += data.boxed_constant(item) if item else (str(layout.LITERAL_HOLE), "0")
    if whole.shape:
        words += str(layout.LITERAL_MAP), str(data.shared.shape_number(whole.shape))
    else:
        words += str(layout.LITERAL_ARRAY), str(len(whole.items))


LOWERINGS: dict[Opcode, Lowering] = {
    ops.MAP_NEW: _new,
    ops.LITERAL: _literal,
    ops.MAP_FIND: _find,
    ops.MAP_REPLACE: _replace,
    ops.IS_RECORD: _is_record,
    ops.SHAPE_SLOT: _shape_slot,
    ops.SLOT_LOAD: _slot_load,
    ops.SLOT_REPLACE: _slot_store,
    ops.SLOT_STORE: _slot_store,
    ops.SLOT_CLAIM: _slot_claim,
}
