"""Generated code's side of the collector: inline allocation and the write barrier."""

from jtcc.ir.nodes import Const, Value
from jtcc.ir.types import REFERENCE, Kind
from jtcc.llvm import layout
from jtcc.llvm.writer import Writer


def allocate(w: Writer, size: int, header: int) -> str:
    """The caller must fill in the object before anything else is allocated."""
    assert w.effects.allocates
    size += -size % layout.WORD
    is_inline = w.is_hot and size <= layout.LARGEST_INLINE_OBJECT

    # The call is declared to touch all memory, so no access moves across a collection: see pointers.py.
    def by_call() -> tuple[str]:
        return (w.call("jt_gc_allocate_slow", "ptr", [f"i64 {size}"]),)

    def by_bumping() -> tuple[str]:
        w.set(allocator, layout.ALLOCATOR_CURSOR, w.at(cursor, size))
        return (cursor,)

    if is_inline:
        allocator = w.data.runtime_variable("jt_allocators", size // layout.WORD * layout.ALLOCATOR_BYTES)
        cursor = w.get(allocator, layout.ALLOCATOR_CURSOR)
        has_room = w.let(f"icmp ne ptr {cursor}, {w.get(allocator, layout.ALLOCATOR_LIMIT)}")
        (new,) = w.choose(has_room, ("ptr",), by_bumping, by_call)
    else:
        (new,) = by_call()
    w.store(
        "i64",
        str(header | layout.LARGE_MARK << 8 if size > layout.LARGEST_CELL else header),
        new,
        layout.HEADER,
    )
    return new


def note_store(w: Writer, holder: str, value: Value) -> None:
    """An old object that gets a pointer to a new one must be read again by the next minor collection."""
    if (value.type.kinds & Kind.POINTER or value.type is REFERENCE) and not isinstance(value, Const):
        with w.only_if(w.let(f"icmp ne i8 {w.get(holder, layout.WATCHED)}, 0")):
            touches = w.data.access_tag(layout.WATCHED.alias)
            w.call("jt_gc_remember", "void", [f"ptr {holder}"], "cold willreturn", touches)
