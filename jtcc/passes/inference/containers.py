"""How values flow through arrays and maps."""

from collections.abc import Hashable, Iterator

from jtcc.ir import ops
from jtcc.ir.nodes import Aggregate, Op
from jtcc.ir.opcode import Opcode
from jtcc.ir.types import Kind
from jtcc.passes.inference.factories import MEMBER_READS
from jtcc.passes.inference.facts import (
    BOOLEAN,
    MOST_SLOTS,
    Context,
    Fact,
    MapSite,
    any_of,
    constant_key,
    union,
)
from jtcc.passes.inference.state import Inference, Rule

KEY = Kind.STRING | Kind.INT


def _open(state: Inference, site: MapSite) -> None:
    state.write(site.openness, 1)


def map_site(state: Inference, origin: Hashable, keys: tuple[str, ...] | None) -> MapSite:
    """Without keys, the runtime makes the maps."""
    has_known_shape = keys is not None and len(keys) <= MOST_SLOTS
    site = state.site(state.maps, origin, lambda: MapSite(keys or (), has_known_shape))
    if not has_known_shape:
        _open(state, site)
    return site


def member(state: Inference, site: MapSite, key: str | None) -> Fact:
    """What a member can be when it is present. A key of None is a computed one."""
    if key is None:
        return state.read(site.everything)
    fact = state.read(site.members[key]) | state.read(site.unnamed)
    reassigned = state.read(site.reassigned)
    return fact | state.only(reassigned, fact) if reassigned else fact


def always_has(state: Inference, site: MapSite, key: str | None) -> bool:
    return key in site.initial and not state.read(site.openness)


def members(state: Inference, maps: Fact, key: str | None) -> Fact:
    fact = 0
    for site in state.maps.among(maps):
        if state.task and key is not None and key not in site.initial:
            site.wanted[key] = None
        fact |= member(state, site, key)
    return fact


def _store(state: Inference, site: MapSite, key: str, fact: Fact) -> None:
    state.write(site.members[key], fact)
    state.write(site.everything, fact)
    if key not in site.named:
        site.named[key] = None
        state.write(site.growth, 1 << len(site.named))


def _declare_member(state: Inference, site: MapSite, key: str | None, fact: Fact) -> None:
    if key is None:
        _open(state, site)
        state.write(site.unnamed, fact)
        state.write(site.everything, fact)
        return
    _store(state, site, key, fact)
    if key not in site.initial and key not in site.added:
        if len(site.added) < site.room:
            site.added[key] = None
        else:
            _open(state, site)


def fresh_container(state: Inference, context: Context, op: Op) -> Fact:
    """For a runtime function that makes arrays or maps."""
    assert op.code.fresh
    holding, yields = op.code.fresh.holding, op.code.yields
    made = state.array_site((context, op), 0).fact if (yields | holding) & Kind.ARRAY else 0
    if (yields | holding) & Kind.MAP:
        made |= map_site(state, (context, op), None).fact
    content = any_of(holding) | state.only(made, holding)
    for array in state.arrays.among(made):
        state.write(array.elements, content)
    for site in state.maps.among(made):
        _declare_member(state, site, None, content)
    return any_of(yields) | state.only(made, yields)


def _array_new(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    return state.array_site((context, op), union(args)).fact


def _map_new(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    site = map_site(state, (context, op), op.detail.keys)
    for key, fact in zip(op.detail.keys, args, strict=True):
        _store(state, site, key, fact)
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
    return _aggregate(state, context, (context, op), op.detail, iter(args))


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
            _declare_member(state, site, key, fact)
        else:
            state.write(site.elements, fact)
    return site.fact


def _get(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    container, key = args
    fact = state.elements(container) if key & Kind.INT else 0
    if key & KEY:
        fact |= members(state, container, constant_key(op.args[1]))
    return fact


def _find(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    key = constant_key(op.args[1])
    is_always_there = all(always_has(state, site, key) for site in state.maps.among(args[0]))
    return _get(state, context, op, args) | (0 if is_always_there else Kind.ABSENT)


def _assign(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    container, key, value = args
    if key & Kind.INT:
        context.overwrites[op] = container
        for array in state.arrays.among(container):
            state.write(array.elements, state.only(value, state.read(array.elements)))
    name = constant_key(op.args[1])
    # An assignment keeps the kind, so only a truth or a site can be news.
    if not (key & KEY and value & (BOOLEAN | ~Kind.ANY)):
        return 0
    for site in state.maps.among(container):
        fact = state.only(value, member(state, site, name))
        state.write(site.reassigned if name is None else site.members[name], fact)
        state.write(site.everything, fact)
    return 0


def _declare(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    container, key, value = args
    if key & Kind.INT:
        context.overwrites[op] = container
        _push(state, context, op, [container, value])
    declared = _copied_members(state, context, op) or [(constant_key(op.args[1]), value)]
    for site in state.maps.among(container) if key & KEY else ():
        for name, fact in declared:
            if fact:
                _declare_member(state, site, name, fact)
    return 0


def _copied_members(state: Inference, context: Context, op: Op) -> list[tuple[str | None, Fact]]:
    """`let a[key] = b[key]` can only give each key of `b` its own value. Classes inherit this way."""
    _, key, value = op.args
    is_copy = isinstance(value, Op) and value.code in MEMBER_READS and value.args[1] is key
    if not isinstance(value, Op) or not is_copy or constant_key(key):
        return []
    source = state.fact(context, value.args[0])
    copied: list[tuple[str | None, Fact]] = [(None, state.elements(source))]
    if value.code is ops.FROM_MEMBER and source & Kind.ARRAY:
        copied = [(None, state.fact(context, value))]
    for site in state.maps.among(source):
        state.read(site.growth)  # To be evaluated again when `named` grows.
        copied += [(name, member(state, site, name)) for name in site.named]
        copied.append((None, state.read(site.unnamed) and state.read(site.everything)))
    return copied


def _push(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    for array in state.arrays.among(args[0]):
        state.write(array.elements, args[1])
    return 0


def _element(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    return state.elements(args[0])


def _pop(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    context.overwrites[op] = args[0]
    return state.elements(args[0])


def _remove(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    for site in state.maps.among(args[0]):
        _open(state, site)
    return 0


def _keys(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    return state.array_site((context, op), Kind.STRING).fact


def _values(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    return state.array_site((context, op), members(state, args[0], None)).fact


def _snapshot(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    # A copy holds what its original holds, and nobody writes to it, so it can pass for the original.
    return state.only(args[0], Kind.ARRAY) | (_keys(state, context, op, args) if args[0] & Kind.MAP else 0)


RULES: dict[Opcode, Rule] = {
    ops.ARRAY_NEW: _array_new,
    ops.MAP_NEW: _map_new,
    ops.LITERAL: _literal,
    ops.GET: _get,
    ops.FROM_MEMBER: lambda state, context, op, args: args[2],
    ops.MAP_FIND: _find,
    ops.ASSIGN: _assign,
    ops.DECLARE: _declare,
    ops.ARRAY_PUSH: _push,
    ops.ARRAY_LOAD: _element,
    ops.ARRAY_POP: _pop,
    ops.MAP_REMOVE: _remove,
    ops.MAP_KEYS: _keys,
    ops.MAP_VALUES: _values,
    ops.SNAPSHOT: _snapshot,
}
