"""Arrays. One whose elements can have only one kind is sure to be in that mode, unless it is empty."""

from jtcc.ir import ops
from jtcc.ir.effects import Region
from jtcc.ir.nodes import Op, Value
from jtcc.ir.opcode import Opcode
from jtcc.ir.types import BOOL, DYNAMIC, Kind, tag_of, type_holding
from jtcc.llvm import layout
from jtcc.llvm.aliases import alias_of
from jtcc.llvm.heap import allocate, note_store
from jtcc.llvm.pointers import Anchor, anchor_in, element
from jtcc.llvm.runtime_calls import PAIR, READS_ONLY, boxed_argument, spill
from jtcc.llvm.writer import Lowering, Parts, Writer

CAPACITY_WHEN_EMPTY = 4
_LONGEST = 1 << 40  # Memory runs out first. Knowing this, LLVM drops overflow checks on indexes.
_ANY_ELEMENT = alias_of(Region.ELEMENTS)


def _is_uniform(kinds: int) -> bool:
    return kinds.bit_count() == 1


def _mode(kinds: int) -> int:
    return tag_of(kinds) if _is_uniform(kinds) else layout.MIXED_MODE


def _region(kinds: int) -> layout.Alias:
    return alias_of(Region.ELEMENTS, kinds)


def _length(w: Writer, array: str) -> str:
    return w.get(array, layout.ARRAY_LENGTH, range(_LONGEST))


def _items(w: Writer, array: str) -> Anchor:
    return anchor_in(w, array, layout.ARRAY_ITEMS)


def _tag_place(w: Writer, array: str, items: Anchor, index: str) -> str:
    """As `jt_array_tag` finds it."""
    end = w.let(f"mul nuw nsw i64 {w.get(array, layout.ARRAY_CAPACITY)}, {layout.WORD + 1}")
    return element(w, items, w.let(f"add nsw i64 {end}, {w.let(f'xor i64 {index}, -1')}"))


def _write(w: Writer, kinds: int, array: str, index: str, value: Value) -> None:
    """The array must be in the mode for these kinds."""
    items = _items(w, array)
    if kinds == Kind.BOOL:
        w.store("i8", w.to_byte(w.boxed(value)[1]), element(w, items, index), _region(kinds))
        return
    w.store_payload(value, element(w, items, index, "i64"), _region(kinds))
    if not _is_uniform(kinds):
        w.store("i8", w.to_byte(w.tag(value)), _tag_place(w, array, items, index), _ANY_ELEMENT)


def _read(w: Writer, kinds: int, array: str, index: str) -> Parts:
    def by_call() -> Parts:
        return w.unpack(PAIR, w.call("jt_array_load", PAIR, [f"ptr {array}", f"i64 {index}"], READS_ONLY), 2)

    def from_words() -> Parts:
        items = _items(w, array)
        payload = w.load("i64", element(w, items, index, "i64"), _ANY_ELEMENT)
        done = w.new_join("i8")
        w.leave_if(w.let(f"icmp ne i8 {mode}, {layout.MIXED_MODE}"), done, mode, rarely=False)
        (tag,) = w.fall_into(done, w.load("i8", _tag_place(w, array, items, index), _ANY_ELEMENT))
        return w.widen("i8", tag), payload

    if kinds == Kind.BOOL:
        byte = w.load("i8", element(w, _items(w, array), index), _region(kinds))
        return (w.let(f"icmp ne i8 {byte}, 0"),)
    if type_holding(kinds) is not DYNAMIC:
        place = element(w, _items(w, array), index, "i64")
        return (w.load_payload(type_holding(kinds), place, _region(kinds)),)
    if not w.is_hot:
        return by_call()
    mode = w.get(array, layout.ARRAY_MODE)
    if not kinds & Kind.BOOL:
        return from_words()
    return w.choose(w.let(f"icmp ne i8 {mode}, {tag_of(Kind.BOOL)}"), ("i64", "i64"), from_words, by_call)


def _new(w: Writer, op: Op) -> Parts:
    kinds, count = op.kinds or Kind.INT, len(op.args)
    capacity = count or CAPACITY_WHEN_EMPTY
    item_bytes = 1 if kinds == Kind.BOOL else layout.WORD + (not _is_uniform(kinds))
    size = layout.ARRAY_HEADER_BYTES + capacity * item_bytes
    if not w.is_hot or size > layout.LARGEST_INLINE_OBJECT:
        return (w.call("jt_array_of", "ptr", [f"i64 {count}", spill(w, op.args)]),)
    array = allocate(w, size, layout.header_word(tag_of(Kind.ARRAY), extra=_mode(kinds)))
    w.set(array, layout.ARRAY_LENGTH, str(count))
    w.set(array, layout.ARRAY_CAPACITY, str(capacity))
    w.set(array, layout.ARRAY_ITEMS, w.at(array, layout.ARRAY_HEADER_BYTES))
    for index, value in enumerate(op.args):
        _write(w, kinds, array, str(index), value)
    return (array,)


def _store(w: Writer, op: Op) -> Parts:
    (array, index), value, kinds = map(w.of, op.args[:2]), op.args[2], op.kinds

    def in_place() -> Parts:
        _write(w, kinds, array, index, value)
        note_store(w, array, value)
        return ()

    def by_call() -> Parts:
        w.call("jt_array_store", "void", [f"ptr {array}", f"i64 {index}", *boxed_argument(w, value)])
        return ()

    if _is_uniform(kinds):
        return in_place()
    if not w.is_hot:
        return by_call()
    mode, done, other_mode = w.get(array, layout.ARRAY_MODE), w.new_join(), w.new_join()
    if value.type is not BOOL and not (value.type is DYNAMIC and kinds & Kind.BOOL):
        w.leave_if(w.let(f"icmp ne i8 {mode}, {w.to_byte(w.tag(value))}"), other_mode, rarely=False)
        w.store_payload(value, element(w, _items(w, array), index, "i64"), _ANY_ELEMENT)
        note_store(w, array, value)
        w.jump(done)
        w.enter(other_mode)
    w.choose(w.let(f"icmp eq i8 {mode}, {layout.MIXED_MODE}"), (), in_place, by_call)
    return w.fall_into(done)


def _takes(w: Writer, op: Op) -> Parts:
    mode = w.get(w.of(op.args[0]), layout.ARRAY_MODE)
    is_mixed, is_same = (w.let(f"icmp eq i8 {mode}, {each}") for each in (layout.MIXED_MODE, _mode(op.kinds)))
    return (w.let(f"or i1 {is_mixed}, {is_same}"),)


def _store_taken(w: Writer, op: Op) -> Parts:
    (array, index), value = map(w.of, op.args[:2]), op.args[2]
    items = _items(w, array)
    w.store_payload(value, element(w, items, index, "i64"), _ANY_ELEMENT)
    with w.only_if(w.let(f"icmp eq i8 {w.get(array, layout.ARRAY_MODE)}, {layout.MIXED_MODE}"), rarely=False):
        w.store("i8", w.tag(value), _tag_place(w, array, items, index), _ANY_ELEMENT)
    return ()


def _push_reserved(w: Writer, op: Op) -> Parts:
    array, value = w.of(op.args[0]), op.args[1]
    length = _length(w, array)
    _write(w, op.kinds, array, length, value)
    w.set(array, layout.ARRAY_LENGTH, w.let(f"add nuw nsw i64 {length}, 1"))
    note_store(w, array, value)
    return ()


def _has_room(w: Writer, op: Op, count: str) -> str:
    array = w.of(op.args[0])
    room = w.let(f"sub nuw i64 {w.get(array, layout.ARRAY_CAPACITY)}, {_length(w, array)}")
    is_in_mode = w.let(f"icmp eq i8 {w.get(array, layout.ARRAY_MODE)}, {_mode(op.kinds)}")
    return w.let(f"and i1 {w.let(f'icmp uge i64 {room}, {count}')}, {is_in_mode}")


def _reserve(w: Writer, op: Op) -> Parts:
    with w.only_if(w.let(f"xor i1 {_has_room(w, op, w.of(op.args[1]))}, true"), rarely=False):
        w.call(
            "jt_array_reserve",
            "void",
            [*w.typed(op.args[0]), f"i64 {_mode(op.kinds)}", *w.typed(op.args[1])],
        )
    return ()


def _push(w: Writer, op: Op) -> Parts:
    array, value = w.of(op.args[0]), op.args[1]

    def by_call() -> Parts:
        w.call("jt_array_push", "void", [f"ptr {array}", *boxed_argument(w, value)])
        return ()

    if not w.is_hot:
        return by_call()
    return w.choose(_has_room(w, op, "1"), (), lambda: _push_reserved(w, op), by_call)


def _pop(w: Writer, op: Op) -> Parts:
    array = w.of(op.args[0])
    last = w.let(f"sub nuw nsw i64 {_length(w, array)}, 1")
    w.set(array, layout.ARRAY_LENGTH, last)
    return _read(w, op.kinds, array, last)


LOWERINGS: dict[Opcode, Lowering] = {
    ops.ARRAY_NEW: _new,
    ops.ARRAY_LENGTH: lambda w, op: (_length(w, w.of(op.args[0])),),
    ops.ARRAY_LOAD: lambda w, op: _read(w, op.kinds, *map(w.of, op.args)),
    ops.ARRAY_STORE: _store,
    ops.ARRAY_TAKES: _takes,
    ops.ARRAY_STORE_TAKEN: _store_taken,
    ops.ARRAY_PUSH: _push,
    ops.ARRAY_RESERVE: _reserve,
    ops.ARRAY_PUSH_RESERVED: _push_reserved,
    ops.ARRAY_POP: _pop,
}
