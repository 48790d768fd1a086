"""The rules for operations that make arrays and maps. Each gets a site, or one for each part of a literal."""

from collections.abc import Hashable, Iterator

from jtcc.ir import ops
from jtcc.ir.nodes import Aggregate, Op
from jtcc.ir.opcode import Opcode
from jtcc.ir.types import Kind
from jtcc.passes.inference.facts import (
    MOST_SLOTS,
    Context,
    Fact,
    MapSite,
    any_of,
    union,
)
from jtcc.passes.inference.members import (
    declare_member,
    map_site,
    store_member,
)
from jtcc.passes.inference.state import Inference, Rule


def fresh_container(state: Inference, context: Context, op: Op) -> Fact:
    """For a runtime function that makes arrays or maps."""
    assert op.code.fresh
    return _fresh(state, context, op, op.code.fresh.holding, op.code.yields)


def parts_of(state: Inference, context: Context, op: Op, whole: Fact) -> Fact:
    """All the maps of one model share a site, so each can pass for any other."""
    if state.places is not None:  # But not so the places in a sample.
        whole = Kind.STRING
    parts = Kind.STRING | state.only(whole, Kind.MAP)
    if whole & (Kind.STRING | Kind.NUMBER):
        parts |= _fresh(state, context, op, Kind.CONTAINER | Kind.STRING, Kind.MAP)
    if op.code.yields == Kind.ARRAY:
        return state.array_site((context, op, "parts"), parts).fact
    return parts | op.code.yields & Kind.VOID


def _fresh(state: Inference, context: Context, op: Op, holding: int, yields: int) -> Fact:
    made = state.array_site((context, op), 0).fact if (yields | holding) & Kind.ARRAY else 0
    if (yields | holding) & Kind.MAP:
        made |= map_site(state, (context, op), None).fact
    content = any_of(holding) | state.only(made, holding)
    for array in state.arrays.among(made):
        state.write(array.elements, content)
    for site in state.maps.among(made):
        declare_member(state, site, None, content)
    return any_of(yields) | state.only(made, yields)


def _array_new(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    return state.array_site((context, op), union(args)).fact


def _map_new(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    site = map_site(state, (context, op), op.shape.keys)
    for key, fact in zip(op.shape.keys, args, strict=True):
        store_member(state, site, key, fact)
    return site.fact


def part_origin(whole: Hashable, key: str | None, part: Aggregate) -> Hashable:
    """In a literal, the containers of one shape at one path share a site."""
    return whole, key, part.shape


def path_keys(aggregate: Aggregate) -> tuple[str | None, ...]:
    """The key of each item; None for each of an array, or of a map too large to be a record."""
    if aggregate.shape and len(aggregate.items) <= MOST_SLOTS:
        return aggregate.shape.keys
    return (None,) * len(aggregate.items)


def _literal(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    return _aggregate(state, context, (context, op), op.aggregate, iter(args))


def _aggregate(
    state: Inference, context: Context, origin: Hashable, whole: Aggregate, holes: Iterator[Fact]
) -> Fact:
    site = map_site(state, origin, whole.shape.keys) if whole.shape else state.array_site(origin, 0)
    for key, item in zip(path_keys(whole), whole.items, strict=True):
        if isinstance(item, Aggregate):
            fact = _aggregate(state, context, part_origin(site, key, item), item, holes)
        else:
            fact = state.fact(context, item) if item else next(holes)
        if isinstance(site, MapSite):
            declare_member(state, site, key, fact)
        else:
            state.write(site.elements, fact)
    return site.fact


RULES: dict[Opcode, Rule] = {ops.ARRAY_NEW: _array_new, ops.MAP_NEW: _map_new, ops.LITERAL: _literal}
