"""The one door for pointers into objects.

The invariant: wherever the collector can run, each object that is still to be used has a pointer to its
inside on the stack or in a register. The scan is conservative, and sees nothing else.

A fixed offset (`Writer.at`) keeps that true, since it stays inside its object. An index does not. LLVM may
turn `a[i - k]` into `(a - k)[i]`, and keep only `a - k` for a whole loop. So an index is added only to an
`Anchor`: an address that depends on memory which every call that allocates is declared to write. LLVM must
then work the address out again after each such call, from the object itself, and no indexed pointer lives
across a collection. In a loop that cannot collect, all of it is hoisted as usual.
"""

from collections.abc import Callable
from typing import NamedTuple

from jtcc.llvm import layout
from jtcc.llvm.aliases import ANCHOR_MASK
from jtcc.llvm.writer import Writer


class Anchor(NamedTuple):
    """An address that may be indexed, until the next call that can collect."""

    address: str


def anchor_at(w: Writer, owner: str, offset: int = 0) -> Anchor:
    """For data inside the object."""
    return Anchor(w.at(owner if owner in w.just_loaded else _masked(w, owner), offset))


def load_reference(w: Writer, place: str, alias: layout.Alias) -> str:
    """Until the next collection it is an anchor as it stands, so `rows[i][j]` needs no mask."""
    reference = w.load("ptr", place, alias)
    w.just_loaded.add(reference)
    return reference


def store_reference(w: Writer, reference: str, place: str, alias: layout.Alias) -> None:
    """LLVM may hand what is stored straight to a later load, so that has to be an anchor too."""
    w.store("ptr", anchor_at(w, reference).address if reference.startswith("%") else reference, place, alias)


def _masked(w: Writer, owner: str) -> str:
    """The mask is all ones, but LLVM cannot know that it stays so."""
    mask = w.load("i64", w.data.runtime_word("jt_gc_anchor_mask"), ANCHOR_MASK)
    return w.call("llvm.ptrmask.p0.i64", "ptr", [f"ptr {owner}", f"i64 {mask}"])


def anchor_in(w: Writer, owner: str, field: layout.Field) -> Anchor:
    """For data that a field points to. Such a field is read again after each call."""
    assert not field.is_constant
    return Anchor(w.get(owner, field))


def anchor_returned(w: Writer, symbol: str, arguments: list[str], note: str = "") -> Anchor:
    """For an address that the runtime works out."""
    return Anchor(w.call(symbol, "ptr", arguments, note=note))


def outside_heap(address: str) -> Anchor:
    assert "@" in address, "only a global is sure to outlive every collection"
    return Anchor(address)


def either(w: Writer, condition: str, usual: Callable[[], Anchor], rare: Callable[[], Anchor]) -> Anchor:
    return Anchor(*w.choose(condition, ("ptr",), usual, rare))


def indexed(
    w: Writer, start: Anchor, index: int | str, unit: str = "i8", *, is_inside: bool = True
) -> Anchor:
    """What is loaded through it must not be marked constant, or LLVM could put the load off."""
    if not index:
        return start
    return Anchor(w.let(f"getelementptr {'inbounds ' * is_inside}{unit}, ptr {start.address}, i64 {index}"))


def element(w: Writer, start: Anchor, index: str, unit: str = "i8") -> str:
    return indexed(w, start, index, unit).address
