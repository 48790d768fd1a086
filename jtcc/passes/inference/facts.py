"""What inference knows about values, and about the objects that they point to.

A *fact* is the set of all that a value can be, held in one integer so that `|` joins two. Its low bits
are kinds. Two more tell true from false. Each further bit is a *site*: all the objects that one
operation creates in one context. Zero means that no value ever arrives.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable
from typing import Generic, TypeVar

from jtcc.ir import ops
from jtcc.ir.cfg import predecessors
from jtcc.ir.nodes import Block, Code, Const, Function, Op, Shape, Storage, Value
from jtcc.ir.types import Kind
from jtcc.passes.inference.factories import MEMBER_READS, class_inputs

Fact = int

TRUE = Kind.BOOL | 1 << 12
FALSE = Kind.BOOL | 1 << 13
BOOLEAN = TRUE | FALSE
OPAQUE_VALUE = 1 << 14  # Of type `opaque`, which has no kind.
FIRST_SITE_BIT = 15

MOST_SLOTS = 64  # JT_MAP_SLOT_LIMIT
MOST_RESERVED_SLOTS = 24


def kinds_of(fact: Fact) -> int:
    return fact & Kind.ANY


def is_one_kind(kinds: int) -> bool:
    return kinds != 0 and kinds & (kinds - 1) == 0


def is_one_site(fact: Fact) -> bool:
    """For a kind that has sites: one bit is the kind, and one the site."""
    return fact.bit_count() == 2


def union(facts: list[Fact]) -> Fact:
    joined = 0
    for fact in facts:
        joined |= fact
    return joined


def any_of(kinds: int) -> Fact:
    """For kinds that have no sites."""
    return kinds | BOOLEAN if kinds & Kind.BOOL else kinds


def boolean(may_be_true: object, may_be_false: object) -> Fact:
    return (TRUE if may_be_true else 0) | (FALSE if may_be_false else 0)


def constant_key(key: Value) -> str | None:
    return str(key.value) if isinstance(key, Const) and key.kind & (Kind.STRING | Kind.INT) else None


Task = tuple["Context", Op]  # The unit of work: to evaluate that operation in that context.


class Location:
    """A place that values flow into. Those who read it are evaluated again when it grows."""

    __slots__ = ("fact", "readers")

    def __init__(self) -> None:
        self.fact: Fact = 0
        self.readers: dict[Task, None] = {}


class Locations(dict[Hashable, Location]):
    def __missing__(self, key: Hashable) -> Location:
        location = self[key] = Location()
        return location


class Site:
    kind: int
    bit: Fact
    fact: Fact  # Its kind and its bit.
    # For a place in a sample: what it holds there, under a key or under any. See samples.py.
    sampled: Callable[[str | None], Fact] | None = None


class ArraySite(Site):
    kind = Kind.ARRAY

    def __init__(self) -> None:
        self.elements = Location()


class MapSite(Site):
    """A closed site keeps its shape, so each member has a fixed slot. An open one may become hashed."""

    kind = Kind.MAP

    def __init__(self, keys: tuple[str, ...], has_known_shape: bool) -> None:
        self.has_known_shape = has_known_shape  # Otherwise the runtime chooses one.
        self.initial = dict.fromkeys(keys)
        self.added: dict[str, None] = {}
        self.wanted: dict[str, None] = {}  # The other keys that the program looks for by name.
        self.members = Locations()
        self.named: dict[str, None] = {}  # The keys of `members` that hold something.
        self.growth = Location()  # It gains a bit with each of those.
        self.unnamed = Location()  # Declared under a computed key, so possibly under any.
        self.reassigned = Location()  # Assigned under a computed key, so to any member of that kind.
        self.everything = Location()
        self.openness = Location()  # Not zero once it is open.

    @property
    def is_open(self) -> bool:
        return bool(self.openness.fact)

    @property
    def shape(self) -> Shape:
        # A computed key is often one that is read by name later. A slot for it keeps the map a record.
        expected = self.wanted if self.unnamed.fact else {}
        reserved = list(self.added | expected)[: self.room]
        return Shape((*self.initial, *reserved), len(self.initial))

    @property
    def room(self) -> int:
        return max(0, min(MOST_RESERVED_SLOTS, MOST_SLOTS - len(self.initial)))


class ClosureSite(Site):
    kind = Kind.FUNCTION

    def __init__(self, code: Code, has_captures: bool) -> None:
        self.code = code
        self.has_captures = has_captures
        self.captures = Locations()
        self.generic: Context | None = None  # Serves the calls that are not direct.


class CellSite(Site):
    kind = Kind.CELL

    def __init__(self) -> None:
        self.content = Location()


AnySite = TypeVar("AnySite", bound=Site)


class Sites(Generic[AnySite]):
    """All the sites of one kind."""

    def __init__(self, kind: int) -> None:
        self.kind = kind
        self.bits = 0
        self.by_position: dict[int, AnySite] = {}
        self.by_origin: dict[Hashable, AnySite] = {}

    def among(self, fact: Fact) -> list[AnySite]:
        fact &= self.bits
        if fact.bit_count() < 2:  # As it mostly is.
            return [self.by_position[fact.bit_length() - 1]] if fact else []
        found = []
        while fact:
            position = fact.bit_length() - 1
            found.append(self.by_position[position])
            fact ^= 1 << position
        return found[::-1]


class Outline:
    """What inference needs to know about a function in any context."""

    def __init__(self, function: Function) -> None:
        self.users: dict[Value, list[Op]] = {}
        self.block_of: dict[Op, Block] = {}
        for block in function.blocks:
            for op in block.ops:
                self.block_of[op] = block
                for arg in op.args:
                    if not isinstance(arg, Const):
                        self.users.setdefault(arg, []).append(op)
                if (
                    op.code is ops.DECLARE
                    and isinstance(read := op.args[2], Op)
                    and read.code in MEMBER_READS
                ):
                    self.users.setdefault(read.args[0], []).append(op)  # Its rule looks through the read.
        self.predecessors = predecessors(function)
        self.used_inputs = [index for index, param in enumerate(function.params) if param in self.users]
        self.class_inputs = class_inputs(function)
        self.context_counts: Counter[str] = Counter()
        self.contexts: dict[Hashable, Context] = {}


class Context:
    """One clone of a function: the facts about its values, for the calls that were sent to it."""

    def __init__(self, function: Function, outline: Outline) -> None:
        self.function = function
        self.outline = outline
        self.facts: dict[Value, Fact] = {}
        self.reached: set[Block] = set()
        self.result = Location()
        self.thrown = Locations()  # By the handler that gets it, or None for what leaves the function.
        self.slots: dict[Storage, Location] = {}
        # For each call, the context for each closure that can take it; or None for its generic one.
        self.callees: dict[Op, dict[ClosureSite, Context | None]] = {}
        self.overwrites: dict[Op, Fact] = {}  # The arrays in which an operation replaces or removes elements.
