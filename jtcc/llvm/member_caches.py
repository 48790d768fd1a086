"""Members of records whose shape is known only at run time, found through a cache of their offsets."""

from jtcc.ir import ops
from jtcc.ir.effects import Region
from jtcc.ir.nodes import Const, Op
from jtcc.ir.opcode import Opcode
from jtcc.ir.types import DYNAMIC, STRING, Kind, tag_of
from jtcc.llvm import layout
from jtcc.llvm.aliases import alias_of, tags_of
from jtcc.llvm.heap import note_store
from jtcc.llvm.pointers import anchor_at, element, outside_heap
from jtcc.llvm.runtime_calls import PAIR, READS_ONLY, boxed_argument, call_runtime
from jtcc.llvm.writer import Join, Lowering, Parts, Writer

# Strings lie a few units of 16 bytes apart, so this keeps the keys of neighbouring shapes from colliding.
_ENTRIES_BETWEEN_SHAPES = 81
# A missing key has its tag in the header, which generated code may just have written.
_TAG_OR_HEADER: layout.Alias = ()


def _places(w: Writer, record: str, member: str) -> tuple[str, str]:
    """The addresses of the tag and the payload. `member` is a `JtMemberCache`."""
    start = anchor_at(w, record)
    tag, payload = (
        w.widen("i16", w.get(member, field)) for field in (layout.CACHE_TAG, layout.CACHE_PAYLOAD)
    )
    return element(w, start, tag), element(w, start, payload)


def _load(w: Writer, record: str, member: str, key: str | None = None) -> Parts:
    (tag, payload), alias = _places(w, record, member), alias_of(Region.MEMBERS, key)
    tag = w.load("i8", tag, tags_of(alias) if key is not None else _TAG_OR_HEADER)
    return w.widen("i8", tag), w.load("i64", payload, alias)


def _find_by_name(w: Writer, op: Op) -> Parts:
    holder, key = w.of(op.args[0]), w.data.string(op.key)
    if not w.is_hot:
        name = boxed_argument(w, Const(DYNAMIC, op.key))
        return w.unpack(PAIR, w.call("jt_map_find", PAIR, [f"ptr {holder}", *name], READS_ONLY), 2)
    cache, shape = w.data.member_cache(op.key), w.get(holder, layout.MAP_SHAPE)
    index = w.widen("i32", w.let(f"and i32 {shape}, {layout.CACHE_ENTRIES - 1}"))
    member = element(w, outside_heap(cache), index, f"[{layout.CACHE_ENTRY_BYTES} x i8]")

    def miss() -> Parts:
        found = w.call("jt_map_find_cached", PAIR, [f"ptr {holder}", f"ptr {key}", f"ptr {cache}"])
        return w.unpack(PAIR, found, 2)

    is_hit = w.let(f"icmp eq i32 {shape}, {w.get(member, layout.CACHE_SHAPE)}")
    return w.choose(is_hit, ("i64", "i64"), lambda: _load(w, holder, member, op.key), miss)


class _RecentKey:
    """The entry of `runtime_c/values/key_cache.h` for an operation's map and key. A miss goes to `missed`."""

    def __init__(self, w: Writer, op: Op) -> None:
        self.holder, address = w.of(op.args[0]), w.boxed(op.args[1])[1]
        key, shape = w.unbox(STRING, address), w.get(self.holder, layout.MAP_SHAPE)
        first = w.let(f"mul i64 {w.widen('i32', shape)}, {_ENTRIES_BETWEEN_SHAPES}")
        index = w.let(f"add i64 {first}, {w.let(f'lshr i64 {address}, 4')}")
        index = w.let(f"and i64 {index}, {layout.KEY_CACHE_ENTRIES - 1}")
        cache = outside_heap(w.data.runtime_variable("jt_key_cache"))
        self.entry = element(w, cache, index, f"[{layout.KEY_CACHE_ENTRY_BYTES} x i8]")
        self.member = w.at(self.entry, layout.KEY_CACHE_MEMBER)
        self.arguments = [f"ptr {self.holder}", f"ptr {key}"]
        self.missed: Join = w.new_join()
        w.leave_if(w.let(f"icmp ne ptr {key}, {w.get(self.entry, layout.KEY_CACHE_KEY)}"), self.missed)
        w.leave_if(w.let(f"icmp ne i32 {shape}, {w.get(self.member, layout.CACHE_SHAPE)}"), self.missed)


def _find_recent(w: Writer, op: Op) -> Parts:
    if not w.is_hot:
        return call_runtime(w, op)
    recent, done = _RecentKey(w, op), w.new_join("i64", "i64")
    w.jump(done, *_load(w, recent.holder, recent.member))
    w.enter(recent.missed)
    found = w.call("jt_key_cache_find", PAIR, [*recent.arguments, f"ptr {recent.entry}"])
    return w.fall_into(done, *w.unpack(PAIR, found, 2))


def _put_recent(w: Writer, op: Op) -> Parts:
    """Only a member that is there already is written inline: a new one changes the order of the keys."""
    if not w.is_hot:
        return call_runtime(w, op)
    recent, value, done = _RecentKey(w, op), op.args[2], w.new_join()
    (tag, payload), alias = _places(w, recent.holder, recent.member), alias_of(Region.MEMBERS)
    old_tag = w.load("i8", tag, _TAG_OR_HEADER)
    w.leave_if(w.let(f"icmp eq i8 {old_tag}, {tag_of(Kind.ABSENT)}"), recent.missed)
    w.store("i8", w.to_byte(w.tag(value)), tag, tags_of(alias))
    w.store_payload(value, payload, alias)
    note_store(w, recent.holder, value)
    w.jump(done)
    w.enter(recent.missed)
    w.call("jt_key_cache_put", "void", [*recent.arguments, *boxed_argument(w, value), f"ptr {recent.entry}"])
    return w.fall_into(done)


LOWERINGS: dict[Opcode, Lowering] = {
    ops.MAP_FIND_CACHED: _find_by_name,
    ops.MAP_FIND_RECENT: _find_recent,
    ops.MAP_PUT_RECENT: _put_recent,
}
