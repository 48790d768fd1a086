"""The growing body of facts, and the work that is still to do."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Hashable
from typing import TYPE_CHECKING

from jtcc.ir.nodes import Block, Code, Const, Function, Op, Storage, Value
from jtcc.ir.types import Kind
from jtcc.passes.inference.facts import (
    BOOLEAN,
    FALSE,
    FIRST_SITE_BIT,
    TRUE,
    AnySite,
    ArraySite,
    CellSite,
    ClosureSite,
    Context,
    Fact,
    Location,
    Locations,
    MapSite,
    Outline,
    Site,
    Sites,
    Task,
)

if TYPE_CHECKING:
    from jtcc.inputs.samples import Place


class Inference:
    """Facts only ever grow, and there are finitely many, so the work comes to an end."""

    def __init__(self, main: Function) -> None:
        self.arrays = Sites[ArraySite](Kind.ARRAY)
        self.maps = Sites[MapSite](Kind.MAP)
        self.closures = Sites[ClosureSite](Kind.FUNCTION)
        self.cells = Sites[CellSite](Kind.CELL)
        self.site_count = 0
        self.places: dict[Site, tuple[Place, bool]] | None = None  # Only while samples are followed.
        self.globals = Locations()
        self.homes = Locations()
        self.outlines: dict[Function, Outline] = {}
        self.work: deque[Task] = deque()
        self.queued: set[Task] = set()
        # Calls that need a new context wait until all else has settled, so that they see their
        # arguments as complete as can be, and few contexts are made only to be abandoned.
        self.postponed: dict[Task, None] = {}
        self.may_create_context = False
        self.task: Task | None = None  # The one being evaluated.
        self.main = self.new_context(main, "main")

    def outline(self, function: Function) -> Outline:
        if function not in self.outlines:
            self.outlines[function] = Outline(function)
        return self.outlines[function]

    def new_context(self, function: Function, key: Hashable) -> Context:
        context = self.outline(function).contexts[key] = Context(function, self.outline(function))
        self.reach(context, function.blocks[0])
        return context

    def enqueue(self, task: Task) -> None:
        if task not in self.queued:
            self.queued.add(task)
            self.work.append(task)

    def reach(self, context: Context, block: Block) -> None:
        if block not in context.reached:
            context.reached.add(block)
            tasks = [(context, op) for op in block.ops]  # None can be waiting yet.
            self.queued.update(tasks)
            self.work += tasks
            if block.handler:
                self.reach(context, block.handler)

    def fact(self, context: Context, value: Value) -> Fact:
        if not isinstance(value, Const):
            return context.facts.get(value, 0)
        if value.kind == Kind.BOOL:
            return TRUE if value.value else FALSE
        if isinstance(code := value.value, Code):
            return (
                self.closures.by_origin.get(code) or self.closure_site(code, code, has_captures=False)
            ).fact
        return value.kind

    def widen(self, context: Context, value: Value, fact: Fact) -> None:
        old = context.facts.get(value, 0)
        if fact | old != old:
            context.facts[value] = fact | old
            outline = context.outline
            for user in outline.users.get(value, ()):
                if (context, user) not in self.queued and outline.block_of[user] in context.reached:
                    self.enqueue((context, user))

    def read(self, location: Location) -> Fact:
        """The task being evaluated runs again whenever the location grows."""
        if self.task:
            location.readers[self.task] = None
        return location.fact

    def write(self, location: Location, fact: Fact) -> None:
        if fact | location.fact != location.fact:
            location.fact |= fact
            for task in location.readers:
                self.enqueue(task)

    def throw(self, fact: Fact) -> None:
        """The operation being evaluated can throw this."""
        assert self.task
        context, op = self.task
        self.write(context.thrown[context.outline.block_of[op].handler], fact)

    def location_of(self, context: Context, storage: Storage) -> Location:
        return self.globals[storage] if storage.is_global else context.slots.setdefault(storage, Location())

    def only(self, fact: Fact, kinds: int) -> Fact:
        """The part of `fact` that has one of these kinds."""
        mask = kinds & Kind.ANY | (BOOLEAN if kinds & Kind.BOOL else 0)
        if fact >> FIRST_SITE_BIT:
            for sites in (self.arrays, self.maps, self.closures, self.cells):
                if kinds & sites.kind:
                    mask |= sites.bits
        return fact & mask

    def site(self, sites: Sites[AnySite], origin: Hashable, create: Callable[[], AnySite]) -> AnySite:
        if origin not in sites.by_origin:
            position = FIRST_SITE_BIT + self.site_count
            self.site_count += 1
            site = sites.by_origin[origin] = sites.by_position[position] = create()
            site.bit = 1 << position
            site.fact = site.kind | site.bit
            sites.bits |= site.bit
        return sites.by_origin[origin]

    def array_site(self, origin: Hashable, elements: Fact) -> ArraySite:
        site = self.site(self.arrays, origin, ArraySite)
        self.write(site.elements, elements)
        return site

    def closure_site(self, origin: Hashable, code: Code, has_captures: bool) -> ClosureSite:
        return self.site(self.closures, origin, lambda: ClosureSite(code, has_captures))

    def elements(self, fact: Fact) -> Fact:
        result = 0
        for site in self.arrays.among(fact):
            result |= self.read(site.elements) | (site.sampled(None) if site.sampled else 0)
        return result


# Gives the fact for an operation's result from those for its arguments, and records its effects.
Rule = Callable[[Inference, Context, Op, list[Fact]], Fact]
