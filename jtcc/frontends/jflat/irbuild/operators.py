"""Arithmetic and comparisons. An int or a char is held in 64 bits, and wrapped after each operation."""

from typing import get_args

from jtcc.frontends.jflat.analysis import model
from jtcc.frontends.jflat.analysis.model import NUMBERS, arithmetic_type
from jtcc.frontends.jflat.irbuild.unit import packing_of
from jtcc.ir import ops
from jtcc.ir.builder import Builder, unboxed
from jtcc.ir.nodes import Operator, Relation, Value
from jtcc.ir.types import FLOAT, INT

_ON_INTEGERS = {
    "+": ops.INT_ADD,
    "-": ops.INT_SUBTRACT,
    "*": ops.INT_MULTIPLY,
    "/": ops.INT_DIVIDE,
    "%": ops.INT_REMAINDER,
}
_ON_FLOATS: dict[str, Operator] = {each: each for each in get_args(Operator)}
_RELATIONS: dict[str, Relation] = {each: each for each in get_args(Relation)}

Operand = tuple[Value, model.Type]


def _as_float(builder: Builder, number: Value) -> Value:
    return number if number.type is FLOAT else builder.emit(ops.INT_TO_FLOAT, number)


def _compare_numbers(builder: Builder, relation: Relation, left: Value, right: Value) -> Value:
    if left.type is INT and right.type is INT:
        return builder.emit(ops.INT_COMPARE, left, right, payload=relation)
    floats = _as_float(builder, left), _as_float(builder, right)
    return builder.emit(ops.FLOAT_COMPARE, *floats, payload=relation)


def arithmetic(builder: Builder, operator: str, left: Operand, right: Operand) -> Value:
    (a, left_type), (b, right_type) = left, right
    result = arithmetic_type(operator, left_type, right_type)
    assert result
    if operator in "/%":
        is_zero = _compare_numbers(builder, "==", b, unboxed(0))
        builder.check(builder.emit(ops.NOT, is_zero), ops.RAISE, unboxed("division by zero"))
    if a.type is INT and b.type is INT:  # Nothing that two 32-bit integers make can overflow 64 bits.
        exact = builder.emit(ops.INT_UNCHECKED, a, b, payload=_ON_INTEGERS[operator])
        return builder.emit(ops.INT_WRAP, exact, payload=packing_of(result))
    real = builder.emit(
        ops.FLOAT_ARITHMETIC, _as_float(builder, a), _as_float(builder, b), payload=_ON_FLOATS[operator]
    )
    if result is model.FLOAT:
        return real
    return builder.emit(ops.FLOAT_SATURATE, real, payload=packing_of(result))


def negate(builder: Builder, number: Value) -> Value:
    if number.type is FLOAT:
        return builder.emit(ops.FLOAT_NEGATE, number)
    return arithmetic(builder, "-", (unboxed(0), model.INT), (number, model.INT))


def compare(builder: Builder, relation: str, left: Operand, right: Operand) -> Value:
    (a, left_type), (b, right_type) = left, right
    if relation == "!=":
        return builder.emit(ops.NOT, compare(builder, "==", left, right))
    if left_type in NUMBERS and right_type in NUMBERS:
        return _compare_numbers(builder, _RELATIONS[relation], a, b)
    if left_type is right_type is model.BOOL:
        return builder.emit(ops.BOOL_EQUAL, a, b)
    if isinstance(left_type, model.Primitive) or type(left_type) is not type(right_type):
        return unboxed(left_type is right_type is model.NULL)
    return builder.emit(ops.SAME_OBJECT, a, b)
