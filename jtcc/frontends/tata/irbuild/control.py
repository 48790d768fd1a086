"""Conditions, loops and iterators, as native control flow."""

from collections.abc import Callable
from typing import NamedTuple

from jtcc.frontends.tata.analysis.scopes import PASS_NUMBER
from jtcc.frontends.tata.irbuild.context import NULL, Translator
from jtcc.frontends.tata.irbuild.lists import item_at, length_of, new_list, push
from jtcc.frontends.tata.irbuild.names import bind
from jtcc.frontends.tata.irbuild.operators import integer, truth
from jtcc.frontends.tata.syntax import tree
from jtcc.ir import ops
from jtcc.ir.builder import Register, unboxed
from jtcc.ir.nodes import Block, Value
from jtcc.ir.types import ARRAY, DYNAMIC, Kind


def choice(t: Translator, node: tree.Use) -> Value:
    condition, *bodies = node.arguments
    holds, after = truth(t, t.expression(condition)), t.new_block()
    branches = t.branch(holds)
    for index, block in enumerate(branches[::-1] if node.word == "unless" else branches):
        t.enter(block)
        t.sequence(bodies[index : index + 1])
        t.jump(after)
    t.enter(after)
    return holds


def loop(t: Translator, node: tree.Use) -> Value:
    header, after = t.begin_loop(NULL), t.new_block(DYNAMIC)
    t.jump_unless(truth(t, t.expression(node.arguments[0])), after, header.params[0])
    t.jump(header, t.expression(node.arguments[1]))
    t.enter(after)
    return after.params[0]


class _Items(NamedTuple):
    length: Value
    at: Callable[[Value], Value]
    array: Value | None  # None for a range, which is never made.


def _items(t: Translator, node: tree.Expression, no_list: Block) -> _Items:
    if isinstance(node, tree.Use) and node.word == "num_range":
        with t.inside(t.program.scopes[node]):
            first, last = [integer(t, value) for value in t.arguments(node)]
        counted = t.new_block(first.type)
        t.jump_if(t.emit(ops.INT_COMPARE, first, last, payload=">"), counted, unboxed(0))
        t.fall_into(counted, t.emit(ops.INT_ADD, t.emit(ops.INT_SUBTRACT, last, first), unboxed(1)))
        return _Items(
            counted.params[0],
            lambda index: t.emit(ops.INT_UNCHECKED, first, index, payload=ops.INT_ADD),
            None,
        )
    value = t.expression(node)
    t.jump_unless(t.is_kind(value, Kind.ARRAY), no_list, NULL)
    array = t.convert(value, ARRAY)
    return _Items(length_of(t, array), lambda index: item_at(t, array, index), array)


def iterate(t: Translator, node: tree.Use) -> Value:
    word, done, result = node.word, t.new_block(DYNAMIC), Register()
    name = t.name(node.arguments[0], node)
    items = _items(t, node.arguments[1], done)
    collects = word in ("filter", "filter_out", "transform")
    start = new_list(t) if collects else unboxed(0) if word == "count" else NULL
    t.write(result, start)

    header = t.begin_loop(unboxed(0))
    passes = header.params[0]
    index: Value = passes
    t.jump_unless(t.emit(ops.INT_COMPARE, passes, items.length, payload="<"), done, t.read(result))
    next_pass = t.emit(ops.INT_UNCHECKED, passes, unboxed(1), payload=ops.INT_ADD)
    if word == "find_last":
        index = t.emit(ops.INT_UNCHECKED, items.length, next_pass, payload=ops.INT_SUBTRACT)
    item = items.at(index)
    bind(t, name, item)
    if word == "foreach":
        bind(t, PASS_NUMBER, passes)
    value, step = t.expression(node.arguments[2]), t.new_block()
    if word not in ("foreach", "transform"):
        (t.jump_if if word == "filter_out" else t.jump_unless)(truth(t, value), step)
    if collects:
        push(t, start, value if word == "transform" else item)
    elif word in ("find", "find_last"):
        t.jump(done, item)
    else:
        t.write(result, value if word == "foreach" else t.emit(ops.INT_ADD, t.read(result), unboxed(1)))
    t.fall_into(step)
    if items.array:
        is_same_size = t.emit(ops.INT_COMPARE, length_of(t, items.array), items.length, payload="==")
        t.at(node).check(is_same_size, ops.RAISE, unboxed(f"the list changed its size during `{word}`"))
    t.jump(header, next_pass)
    t.enter(done)
    return done.params[0]
