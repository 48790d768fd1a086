"""`==` on containers. A few members, compared in line, settle most pairs without the runtime."""

from functools import partial

from jtcc.ir import ops
from jtcc.ir.builder import unboxed
from jtcc.ir.nodes import Op, Value
from jtcc.ir.types import BOOL, INT, STRING, Kind, type_holding
from jtcc.passes.inference.facts import kinds_of
from jtcc.passes.specialise.cloner import Case, Cloner
from jtcc.passes.specialise.maps import Member

MOST_COMPARED = 4
# Not floats: a container is equal to itself even where it holds a float that is not.
_SIMPLE = (Kind.INT, Kind.STRING, Kind.BOOL)


def container_cases(c: Cloner, op: Op) -> list[Case]:
    shared, cases = c.kinds(op.args[0]) & c.kinds(op.args[1]) if c.is_hot else 0, []
    if shared & Kind.MAP and (members := _simple_members(c, op)):
        cases.append(Case((Kind.MAP, Kind.MAP), partial(_records, c, members)))
    if shared & Kind.ARRAY:
        left, right = (kinds_of(c.state.elements(c.fact(arg))) for arg in op.args)
        if left == right and left in _SIMPLE:
            cases.append(Case((Kind.ARRAY, Kind.ARRAY), partial(_arrays, c, left)))
    return cases


def _simple_members(c: Cloner, op: Op) -> list[tuple[Member, Member]]:
    """Those that both sides always have, and of one kind. Integers come first, as the quickest."""
    sites = c.state.maps.among(c.fact(op.args[0]))
    pairs = [
        (Member(c, c.fact(op.args[0]), key), Member(c, c.fact(op.args[1]), key))
        for key in (sites[0].initial if sites and not any(site.is_open for site in sites) else ())
    ]
    simple = [(left, right) for left, right in pairs if left.kinds == right.kinds and left.kinds in _SIMPLE]
    return sorted(simple, key=lambda pair: pair[0].kinds != Kind.INT)[:MOST_COMPARED]


def _same(c: Cloner, left: Value, right: Value) -> Value:
    if left.type is INT:
        return c.emit(ops.INT_COMPARE, left, right, payload="==")
    return c.emit(ops.STRING_EQUAL if left.type is STRING else ops.BOOL_EQUAL, left, right)


def _are_all(members: list[tuple[Member, Member]]) -> bool:
    return all(len(shape.keys) == len(members) for side in members[0] for shape in side.slots)


def _records(c: Cloner, members: list[tuple[Member, Member]], left: Value, right: Value) -> Value:
    done = c.new_block(BOOL)
    for in_left, in_right in members:
        c.jump_unless(_same(c, in_left.read_slot(left), in_right.read_slot(right)), done, unboxed(False))
    c.fall_into(done, unboxed(True) if _are_all(members) else c.emit(ops.EQUAL, left, right))
    return done.params[0]


def _arrays(c: Cloner, kinds: int, left: Value, right: Value) -> Value:
    done = c.new_block(BOOL)
    length, other_length = (c.emit(ops.ARRAY_LENGTH, side, payload=kinds) for side in (left, right))
    c.jump_unless(_same(c, length, other_length), done, unboxed(False))
    for index in range(2):
        c.jump_if(_same(c, length, unboxed(index)), done, unboxed(True))
        load = partial(c.emit, ops.ARRAY_LOAD, payload=kinds, type=type_holding(kinds))
        c.jump_unless(_same(c, load(left, unboxed(index)), load(right, unboxed(index))), done, unboxed(False))
    c.fall_into(done, c.emit(ops.EQUAL, left, right))
    return done.params[0]
