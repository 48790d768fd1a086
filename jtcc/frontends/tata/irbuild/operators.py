"""Operators. Each tests for the usual kinds first, which inference often decides."""

from collections.abc import Callable

from jtcc.frontends.tata import words
from jtcc.frontends.tata.irbuild.context import Translator
from jtcc.frontends.tata.syntax import tree
from jtcc.ir import ops
from jtcc.ir.builder import unboxed
from jtcc.ir.nodes import Const, Op, Relation, Value
from jtcc.ir.types import BOOL, DYNAMIC, FLOAT, INT, STRING, Kind, Type

# On numbers, the core's operators do what Tata's do.
ARITHMETIC = {"add": ops.ADD, "sub": ops.SUBTRACT, "mul": ops.MULTIPLY, "div": ops.DIVIDE}
RELATIONS: dict[str, Relation] = {"eq": "==", "neq": "==", "gt": ">", "gte": ">=", "lt": "<", "lte": "<="}


def _by_type(
    t: Translator,
    values: list[Value],
    result: Type,
    cases: dict[Type, Callable[..., Value]],
    otherwise: Callable[..., Value],
) -> Value:
    """The first case whose type all the values have gets them unboxed."""
    done = t.new_block(result)
    for type, emit in cases.items():
        next_case = t.new_block()
        for value in values:
            t.jump_unless(t.is_kind(value, type.kinds), next_case)
        t.jump(done, emit(*[t.convert(value, type) for value in values]))
        t.enter(next_case)
    t.fall_into(done, otherwise(*values))
    return done.params[0]


def _itself(value: Value) -> Value:
    return value


def truth(t: Translator, value: Value) -> Value:
    return (
        value
        if value.type is BOOL
        else _by_type(t, [value], BOOL, {BOOL: _itself}, lambda other: t.emit(words.TRUTH, other))
    )


def integer(t: Translator, value: Value) -> Value:
    return _by_type(t, [value], INT, {INT: _itself}, lambda other: t.emit(words.INTEGER, other))


def _number(t: Translator, value: Value) -> Value:
    if value.type in (INT, FLOAT) or (isinstance(value, Op) and value.code in ARITHMETIC.values()):
        return value
    done = t.new_block(DYNAMIC)
    for type in (INT, FLOAT):
        other = t.new_block()
        t.jump_unless(t.is_kind(value, type.kinds), other)
        t.jump(done, t.convert(value, type))
        t.enter(other)
    t.jump_if(t.is_kind(value, Kind.VOID), done, unboxed(0))  # Any name that a function reads may be null.
    t.fall_into(done, t.emit(words.NUMBER, value))
    return done.params[0]


def arithmetic(t: Translator, node: tree.Use) -> Value:
    left, right = [_number(t, value) for value in t.arguments(node)]
    if node.word == "div":
        left = t.emit(ops.MULTIPLY, left, unboxed(1.0))
    return t.emit(ARITHMETIC[node.word], left, right)


def remainder(t: Translator, node: tree.Use) -> Value:
    def of_integers(left: Value, right: Value) -> Value:
        done = t.new_block(DYNAMIC)
        is_zero = (
            unboxed(right.value == 0)
            if isinstance(right, Const)
            else t.emit(ops.INT_COMPARE, right, unboxed(0), payload="==")
        )
        t.jump_if(is_zero, done, unboxed(float("nan")))
        t.fall_into(done, t.emit(ops.INT_REMAINDER, left, right))
        return done.params[0]

    numbers = [_number(t, value) for value in t.arguments(node)]
    return _by_type(
        t, numbers, DYNAMIC, {INT: of_integers}, lambda *both: t.emit(words.REAL_REMAINDER, *both)
    )


def comparison(t: Translator, node: tree.Use) -> Value:
    relation = RELATIONS[node.word]

    def in_general(*both: Value) -> Value:
        if relation == "==":
            return t.emit(words.EQUAL, *both)
        return t.emit(ops.FLOAT_COMPARE, t.emit(words.ORDER, *both), unboxed(0.0), payload=relation)

    def of_strings(*both: Value) -> Value:
        if relation == "==":
            return t.emit(ops.STRING_EQUAL, *both)
        return t.emit(ops.INT_COMPARE, t.emit(ops.STRING_ORDER, *both), unboxed(0), payload=relation)

    cases: dict[Type, Callable[..., Value]] = {
        INT: lambda *both: t.emit(ops.INT_COMPARE, *both, payload=relation),
        FLOAT: lambda *both: t.emit(ops.FLOAT_COMPARE, *both, payload=relation),
        STRING: of_strings,
    }
    result = _by_type(t, t.arguments(node), BOOL, cases, in_general)
    return t.emit(ops.NOT, result) if node.word == "neq" else result


def concat(t: Translator, node: tree.Use) -> Value:
    (left, right), done, unusual = t.arguments(node), t.new_block(DYNAMIC), t.new_block()
    t.jump_unless(t.is_kind(left, Kind.STRING), unusual)
    t.jump_unless(t.is_kind(right, Kind.STRING | Kind.INT), unusual)
    t.jump(done, t.emit(ops.ADD, t.convert(left, STRING), right))
    t.enter(unusual)
    t.fall_into(done, t.emit(words.CONCAT, left, right))
    return done.params[0]


def logic(t: Translator, node: tree.Use) -> Value:
    first, *others = [truth(t, value) for value in t.arguments(node)]
    if node.word == "not":
        return t.emit(ops.NOT, first)
    done, is_or = t.new_block(BOOL), node.word == "or"
    (t.jump_if if is_or else t.jump_unless)(first, done, unboxed(is_or))
    t.fall_into(done, *others)
    return done.params[0]
