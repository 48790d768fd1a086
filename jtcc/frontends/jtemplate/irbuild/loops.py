"""`for`, `while` and `foreach`."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial

from jtcc.frontends.jtemplate.irbuild import trail, variables
from jtcc.frontends.jtemplate.irbuild.conditions import require
from jtcc.frontends.jtemplate.irbuild.context import Translator
from jtcc.frontends.jtemplate.irbuild.exits import JumpTargets
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.ir import ops
from jtcc.ir.builder import boxed, unboxed
from jtcc.ir.nodes import Value
from jtcc.ir.types import DYNAMIC, UNDEFINED, Kind


def loop(t: Translator, node: tree.Loop) -> None:
    scope = t.program.scopes[node]
    variables.open_scope(t, scope)
    if node.start:
        t.expression(node.start)
    header, step, after = t.begin_loop(), t.new_block(), t.new_block()
    if node.condition:
        require(t, node.condition, after)
    t.regions.append(JumpTargets({"break": after, "continue": step}))
    t.statements([node.body])
    t.regions.pop()
    t.fall_into(step)
    variables.renew_cells(t, scope)
    if node.step:
        t.expression(node.step)
    t.jump(header)
    t.enter(after)


@contextmanager
def each_element(t: Translator, array: Value) -> Iterator[tuple[Value, Value]]:
    """What is emitted inside runs once for each element that the array has now, given it and its index."""
    count = t.emit(ops.ARRAY_LENGTH, array, payload=Kind.ANY)
    header, step, after = t.begin_loop(unboxed(0)), t.new_block(), t.new_block()
    index = header.params[0]
    t.jump_unless(t.emit(ops.INT_COMPARE, index, count, payload="<"), after)
    t.regions.append(JumpTargets({"break": after, "continue": step}))
    yield t.emit(ops.ARRAY_LOAD, array, index, payload=Kind.ANY), index
    t.regions.pop()
    t.fall_into(step)
    t.jump(header, t.emit(ops.INT_UNCHECKED, index, unboxed(1), payload=ops.INT_ADD))
    t.enter(after)


def iterate(t: Translator, node: tree.Iteration, body: Callable[[], None], in_template: bool = False) -> None:
    collection = t.convert(t.expression(node.collection), DYNAMIC)
    snapshot = t.at(node).emit(ops.SNAPSHOT, collection)
    values = None
    if node.second:
        values = _if_map(t, collection, lambda: t.emit(ops.MAP_VALUES, collection), boxed(UNDEFINED))
    if in_template:
        t.emit(ops.NOTE_COLLECTION, collection, payload=len(t.loops))
    outer_loops, outer_trail = t.loops, t.trail
    with each_element(t, snapshot) as (element, index):
        if in_template:
            t.emit(ops.NOTE_INDEX, index, payload=len(t.loops))
            t.loops += (t.note,)
        if outer_trail:
            label = f"`{t.note.removeprefix('label ')}` " if in_template else ""
            site = trail.site(node.span, f"{label}foreach")
            t.trail = t.emit(trail.ENTER_LOOP, outer_trail, site, collection, snapshot, index)
        given = {t.program.variables[node.variable]: element}
        if node.second and values:
            member = partial(t.emit, ops.ARRAY_LOAD, values, index, payload=Kind.ANY)
            second = _if_map(t, collection, member, index)
            given[t.program.variables[node.second]] = t.emit(ops.FROM_MEMBER, collection, element, second)
        variables.open_scope(t, t.program.scopes[node], given)
        if node.store:
            t.expression(node.store)
        body()
    t.loops, t.trail = outer_loops, outer_trail


def _if_map(t: Translator, collection: Value, for_map: Callable[[], Value], otherwise: Value) -> Value:
    done = t.new_block(DYNAMIC)
    t.jump_unless(t.is_kind(collection, Kind.MAP), done, otherwise)
    t.fall_into(done, for_map())
    return done.params[0]
