"""Members of maps. In a map that has kept its shape, a member is a slot."""

from collections.abc import Callable, Hashable
from functools import partial

from jtcc.ir import ops
from jtcc.ir.builder import boxed, unboxed
from jtcc.ir.nodes import Aggregate, Const, Op, Shape, Value
from jtcc.ir.opcode import Opcode
from jtcc.ir.types import ABSENT, DYNAMIC, NONE, Kind, type_holding
from jtcc.passes.inference.creation import part_origin, path_keys
from jtcc.passes.inference.facts import Fact, constant_key, kinds_of
from jtcc.passes.inference.members import KEY, always_has, members
from jtcc.passes.specialise.cloner import NO_VALUE, Cloner, Rule

KEYED = (Kind.MAP, KEY)
_PRESENT = Kind.ANY & ~Kind.ABSENT
_NO_SLOT = -1


class Member:
    """One key of the maps that a fact allows."""

    def __init__(self, c: Cloner, maps: Fact, key: str) -> None:
        self.c = c
        self.key = key
        sites = c.state.maps.among(maps)
        self.is_closed = not any(site.is_open for site in sites)
        self.is_always_there = all(always_has(c.state, site, key) for site in sites)
        self.present_kinds = kinds_of(members(c.state, maps, key))
        self.kinds = self.present_kinds | (0 if self.is_always_there else Kind.ABSENT)
        self.has_slots = self.is_closed or (c.is_hot and all(site.has_known_shape for site in sites))
        shapes = [site.shape for site in sites] if self.has_slots else []
        self.slots = {shape: shape.keys.index(key) if key in shape.keys else _NO_SLOT for shape in shapes}
        self.is_initial = all(0 <= slot < shape.initial_count for shape, slot in self.slots.items())

    def by_layout(
        self, holder: Value, in_record: Callable[[], Value], otherwise: Callable[[], Value]
    ) -> Value:
        """A map that may have become hashed usually has not, so both ways are emitted."""
        c = self.c
        if self.is_closed:
            return in_record()
        if not self.has_slots:
            return otherwise()
        done = c.new_block(DYNAMIC)
        for block, emit in zip(c.branch(c.emit(ops.IS_RECORD, holder)), (in_record, otherwise), strict=True):
            c.enter(block)
            result = emit()
            c.jump(done, NO_VALUE if result.type is NONE else result)
        c.enter(done)
        return done.params[0]

    def per_shape(self, holder: Value, numbers: dict[Shape, int]) -> Value:
        first, *others = numbers.values()
        if all(other == first for other in others):
            return unboxed(first)
        return self.c.emit(ops.SHAPE_SLOT, holder, payload=numbers)

    def slot_in(self, record: Value) -> Value:
        return self.per_shape(record, self.slots)

    def read(self, holder: Value) -> Value:
        """Absent where there is none."""
        if not self.present_kinds:
            return boxed(ABSENT)
        if not self.has_slots:
            return self.c.emit(ops.MAP_FIND_CACHED, holder, payload=self.key)
        by_search = partial(self.c.emit, ops.MAP_FIND, holder, boxed(self.key))
        return self.by_layout(holder, partial(self.read_slot, holder), by_search)

    @property
    def kinds_in_slot(self) -> int:
        return self.present_kinds | (0 if self.is_initial else Kind.ABSENT)

    def read_slot(self, record: Value) -> Value:
        c, slot = self.c, self.slot_in(record)
        if _NO_SLOT not in self.slots.values():
            return c.emit(
                ops.SLOT_LOAD, record, slot, payload=self.key, type=type_holding(self.kinds_in_slot)
            )
        done = c.new_block(DYNAMIC)
        c.jump_if(c.emit(ops.INT_COMPARE, slot, unboxed(0), payload="<"), done, boxed(ABSENT))
        c.fall_into(done, c.emit(ops.SLOT_LOAD, record, slot, payload=self.key))
        return done.params[0]


def _named_member(c: Cloner, op: Op) -> Member | None:
    key = constant_key(op.args[1])
    return None if key is None else Member(c, c.fact(op.args[0]), key)


def _is_likely_a_slot(c: Cloner, op: Op) -> bool:
    """For a computed key. A map that starts empty and is filled by such keys soon becomes hashed."""
    sites = c.state.maps.among(c.fact(op.args[0]))
    are_records = all(site.initial or not (site.has_known_shape and site.unnamed.fact) for site in sites)
    is_string = c.kinds(op.args[1]) & KEY == Kind.STRING
    return c.is_hot and are_records and is_string and constant_key(op.args[1]) is None


def _search(c: Cloner, op: Op, holder: Value, key: Value) -> Value:
    return c.emit(ops.MAP_FIND_RECENT if _is_likely_a_slot(c, op) else ops.MAP_FIND, holder, key)


def get(c: Cloner, op: Op, holder: Value, key: Value) -> Value:
    member = _named_member(c, op)
    if not (member and member.is_closed) and not c.is_hot:
        return c.unchanged(op)
    value = member.read(holder) if member else _search(c, op, holder, key)
    if not (member and member.is_always_there):
        c.require(c.is_kind(value, _PRESENT), op)
    return value


def peek(c: Cloner, op: Op, holder: Value, key: Value) -> Value:
    member = _named_member(c, op)
    return member.read(holder) if member else _search(c, op, holder, key)


def assign(c: Cloner, op: Op, holder: Value, key: Value) -> Value:
    member, new = _named_member(c, op), op.args[2]

    def by_search() -> Value:
        if not c.is_hot:
            return c.unchanged(op)
        c.require(c.same_kind(c.emit(ops.MAP_FIND, holder, key), Kind.ANY, c.value(new), c.kinds(new)), op)
        return c.emit(ops.MAP_REPLACE, holder, key, c.value(new))

    def in_record(member: Member) -> Value:
        if not member.present_kinds & c.kinds(new):
            return c.give_up(op)
        c.require(c.same_kind(member.read_slot(holder), member.kinds_in_slot, c.value(new), c.kinds(new)), op)
        value = c.as_kind(new, member.present_kinds)
        return c.emit(ops.SLOT_REPLACE, holder, member.slot_in(holder), value, payload=member.key)

    return member.by_layout(holder, partial(in_record, member), by_search) if member else by_search()


def declare(c: Cloner, op: Op, holder: Value, key: Value) -> Value:
    member, value = _named_member(c, op), c.value(op.args[2])
    by_search = partial(
        c.emit, ops.MAP_PUT_RECENT if _is_likely_a_slot(c, op) else ops.MAP_PUT, holder, key, value
    )

    def in_record(member: Member) -> Value:
        slot = member.slot_in(holder)
        if not member.is_initial:
            slot_count = member.per_shape(holder, {shape: len(shape.keys) for shape in member.slots})
            c.emit(ops.SLOT_CLAIM, holder, slot, slot_count, payload=member.key)
        return c.emit(ops.SLOT_STORE, holder, slot, value, payload=member.key)

    if not member or _NO_SLOT in member.slots.values() or not (member.is_always_there or c.is_hot):
        return by_search()
    return member.by_layout(holder, partial(in_record, member), by_search)


def _find(c: Cloner, op: Op) -> Value:
    member = _named_member(c, op)
    return member.read(c.value(op.args[0])) if member else _search(c, op, *c.arguments(op))


def _map_new(c: Cloner, op: Op) -> Value:
    return c.emit(ops.MAP_NEW, *c.arguments(op), payload=c.state.maps.by_origin[c.context, op].shape)


def _literal(c: Cloner, op: Op) -> Value:
    return c.emit(ops.LITERAL, *c.arguments(op), payload=_with_final_shapes(c, (c.context, op), op.aggregate))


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
