"""Members of maps. Where every map that can arrive keeps its shape, a member is a slot."""

from collections.abc import Hashable

from jtcc.ir import ops
from jtcc.ir.builder import boxed, unboxed
from jtcc.ir.nodes import Aggregate, Const, Op, Value
from jtcc.ir.opcode import Opcode
from jtcc.ir.types import ABSENT, DYNAMIC, Kind, type_holding
from jtcc.passes.inference.containers import KEY, always_has, members, part_origin, path_keys
from jtcc.passes.inference.facts import Fact, constant_key, kinds_of
from jtcc.passes.specialise.cloner import Cloner, Rule

KEYED = (Kind.MAP, KEY)
_PRESENT = Kind.ANY & ~Kind.ABSENT


class Member:
    """One key of the maps that a fact allows."""

    def __init__(self, c: Cloner, maps: Fact, key: str) -> None:
        self.c = c
        self.key = key
        sites = c.state.maps.among(maps)
        self.is_in_a_slot = not any(site.is_open for site in sites)
        self.is_always_there = all(always_has(c.state, site, key) for site in sites)
        self.kinds = kinds_of(members(c.state, maps, key)) | (0 if self.is_always_there else Kind.ABSENT)
        shapes = [site.shape for site in sites] if self.is_in_a_slot else []
        self.slots = {shape: shape.keys.index(key) if key in shape.keys else -1 for shape in shapes}

    def slot_in(self, holder: Value) -> Value:
        first, *others = self.slots.values()
        if all(other == first for other in others):
            return unboxed(first)
        return self.c.emit(ops.SHAPE_SLOT, holder, detail=self.slots)

    def read(self, holder: Value) -> Value:
        """Absent where there is none."""
        c = self.c
        if self.kinds in (0, Kind.ABSENT):
            return boxed(ABSENT)
        if not self.is_in_a_slot:
            return c.emit(ops.MAP_FIND_CACHED, holder, detail=self.key)
        slot = self.slot_in(holder)
        if -1 not in self.slots.values():
            return c.emit(ops.SLOT_LOAD, holder, slot, detail=self.key, type=type_holding(self.kinds))
        done = c.new_block(DYNAMIC)
        c.jump_if(c.emit(ops.INT_COMPARE, slot, unboxed(0), detail="<"), done, boxed(ABSENT))
        c.fall_into(done, c.emit(ops.SLOT_LOAD, holder, slot, detail=self.key))
        return done.params[0]


def _named_member(c: Cloner, op: Op) -> Member | None:
    key = constant_key(op.args[1])
    return None if key is None else Member(c, c.fact(op.args[0]), key)


def get(c: Cloner, op: Op, holder: Value, key: Value) -> Value:
    member = _named_member(c, op)
    if not (member and member.is_in_a_slot) and not c.is_hot:
        return c.unchanged(op)
    value = member.read(holder) if member else c.emit(ops.MAP_FIND, holder, key)
    if not (member and member.is_always_there):
        c.require(c.is_kind(value, _PRESENT), op)
    return value


def assign(c: Cloner, op: Op, holder: Value, key: Value) -> Value:
    member, new = _named_member(c, op), op.args[2]
    if member and member.is_in_a_slot:
        if not member.kinds & c.kinds(new):
            return c.give_up(op)
        c.require(c.same_kind(member.read(holder), member.kinds, c.value(new), c.kinds(new)), op)
        value = c.as_kind(new, member.kinds)
        return c.emit(ops.SLOT_REPLACE, holder, member.slot_in(holder), value, detail=member.key)
    if not c.is_hot:
        return c.unchanged(op)
    c.require(c.same_kind(c.emit(ops.MAP_FIND, holder, key), Kind.ANY, c.value(new), c.kinds(new)), op)
    return c.emit(ops.MAP_REPLACE, holder, key, c.value(new))


def declare(c: Cloner, op: Op, holder: Value, key: Value) -> Value:
    member, value = _named_member(c, op), c.value(op.args[2])
    if not member or not (member.is_always_there or (len(member.slots) == 1 and c.is_hot)):
        return c.emit(ops.MAP_PUT, holder, key, value)
    if not member.is_always_there:
        c.emit(ops.SLOT_CLAIM, holder, detail=(*member.slots, member.key))
    return c.emit(ops.SLOT_STORE, holder, member.slot_in(holder), value, detail=member.key)


def _find(c: Cloner, op: Op) -> Value:
    member = _named_member(c, op)
    return member.read(c.value(op.args[0])) if member else c.unchanged(op)


def _map_new(c: Cloner, op: Op) -> Value:
    return c.emit(ops.MAP_NEW, *c.arguments(op), detail=c.state.maps.by_origin[c.context, op].shape)


def _literal(c: Cloner, op: Op) -> Value:
    return c.emit(ops.LITERAL, *c.arguments(op), detail=_with_final_shapes(c, (c.context, op), op.detail))


def _with_final_shapes(c: Cloner, origin: Hashable, whole: Aggregate) -> Aggregate:
    record = c.state.maps.by_origin[origin] if whole.shape else None
    site = record or c.state.arrays.by_origin[origin]
    items: list[Const | Aggregate | None] = []
    for key, item in zip(path_keys(whole), whole.items, strict=True):
        if isinstance(item, Aggregate):
            items.append(_with_final_shapes(c, part_origin(site, key, item), item))
        else:
            items.append(item and (c.plan.constant(c.fact(item)) or item))
    return Aggregate(record.shape if record else None, items)


RULES: dict[Opcode, Rule] = {ops.MAP_FIND: _find, ops.MAP_NEW: _map_new, ops.LITERAL: _literal}
