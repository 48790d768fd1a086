"""Lists. They are the core's arrays, so one that holds a single kind is unboxed."""

from collections.abc import Callable

from jtcc.frontends.tata import words
from jtcc.frontends.tata.irbuild.context import NULL, Translator
from jtcc.frontends.tata.syntax import tree
from jtcc.ir import ops
from jtcc.ir.builder import unboxed
from jtcc.ir.nodes import Value
from jtcc.ir.types import ARRAY, DYNAMIC, INT, Kind, Type


def new_list(t: Translator, *items: Value) -> Value:
    return t.emit(ops.ARRAY_NEW, *[t.convert(item, DYNAMIC) for item in items], payload=Kind.ANY)


def length_of(t: Translator, array: Value) -> Value:
    return t.emit(ops.ARRAY_LENGTH, array, payload=Kind.ANY)


def item_at(t: Translator, array: Value, index: Value) -> Value:
    return t.emit(ops.ARRAY_LOAD, array, index, payload=Kind.ANY)


def push(t: Translator, array: Value, item: Value) -> None:
    t.emit(ops.ARRAY_PUSH, array, t.convert(item, DYNAMIC), payload=Kind.ANY)


def _if_list(
    t: Translator, value: Value, emit: Callable[[Value], Value], otherwise: Value = NULL, type: Type = DYNAMIC
) -> Value:
    done = t.new_block(type)
    t.jump_unless(t.is_kind(value, Kind.ARRAY), done, otherwise)
    t.fall_into(done, emit(t.convert(value, ARRAY)))
    return done.params[0]


def _index_in(t: Translator, array: Value, position: Value) -> Value:
    length, done, unusual = length_of(t, array), t.new_block(INT), t.new_block()
    t.jump_unless(t.is_kind(position, Kind.INT), unusual)
    index = t.convert(position, INT)
    t.check(t.emit(ops.IN_BOUNDS, index, length), words.POSITION, position, length)
    t.jump(done, index)
    t.enter(unusual)
    t.fall_into(done, t.emit(words.POSITION, position, length))
    return done.params[0]


def size(t: Translator, node: tree.Use) -> Value:
    return _if_list(t, t.arguments(node)[0], lambda array: length_of(t, array), unboxed(0), INT)


def at_position(t: Translator, node: tree.Use) -> Value:
    """`index`, `rem` and `replace` all give the item that was there."""
    position, value, *replacement = t.arguments(node)

    def in_list(array: Value) -> Value:
        index = _index_in(t, array, position)
        item = item_at(t, array, index)
        if node.word == "rem":
            t.emit(words.REMOVE_AT, array, index)
        elif replacement:
            t.emit(ops.DECLARE, array, index, *replacement)
        return item

    return _if_list(t, value, in_list)


def subrange(t: Translator, node: tree.Use) -> Value:
    start, end, value = t.arguments(node)
    return _if_list(t, value, lambda array: t.emit(words.SUBRANGE, array, start, end))


def select(t: Translator, node: tree.Use) -> Value:
    first, second = t.arguments(node)
    is_overlap = node.word == "overlap"

    def from_list(items: Value) -> Value:
        def against(others: Value) -> Value:
            return t.emit(words.SELECT_BY_PRESENCE, items, others, unboxed(is_overlap))

        return _if_list(t, second, against, NULL if is_overlap else items)

    return _if_list(t, first, from_list)


def _push_all(t: Translator, target: Value, source: Value) -> None:
    """Pushing the first item shows inference where all of them go. A loop would cost far more to compile."""
    done = t.new_block()
    t.jump_unless(t.emit(ops.IN_BOUNDS, unboxed(0), length_of(t, source)), done)
    push(t, target, item_at(t, source, unboxed(0)))
    t.emit(words.PUSH_REST, target, source)
    t.fall_into(done)


def union(t: Translator, node: tree.Use) -> Value:
    first, second = t.arguments(node)

    def joined(*arrays: Value) -> Value:
        both = new_list(t)
        for array in arrays:
            _push_all(t, both, array)
        return both

    def after(start: Value) -> Value:
        return _if_list(t, second, lambda end: joined(start, end), start)

    return _if_list(t, first, after, _if_list(t, second, lambda array: array))
