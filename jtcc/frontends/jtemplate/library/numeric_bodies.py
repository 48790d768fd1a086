"""The library's arithmetic, in the IR."""

from jtcc.ir import ops
from jtcc.ir.builder import Builder, unboxed
from jtcc.ir.effects import THROWS
from jtcc.ir.nodes import Relation, Value
from jtcc.ir.opcode import Opcode
from jtcc.ir.types import FLOAT, INT, NONE, STRING, Kind

NOT_AN_INTEGER = Opcode("not_an_integer", (STRING, FLOAT), NONE, THROWS, symbol="jt_numbers_not_an_integer")
_INTEGER_LIMITS: list[tuple[Relation, float]] = [(">=", -(2.0**63)), ("<", 2.0**63)]


def to_float(builder: Builder, number: Value) -> Value:
    done = builder.new_block(FLOAT)
    is_float, is_integer = builder.branch(builder.is_kind(number, Kind.FLOAT))
    builder.enter(is_float)
    builder.jump(done, number)
    builder.enter(is_integer)
    builder.fall_into(done, builder.emit(ops.INT_TO_FLOAT, number))
    return done.params[0]


def square_root(builder: Builder, real: Value) -> Value:
    return builder.emit(ops.FLOAT_SQUARE_ROOT, real)


def to_integer(
    title: str, steps: list[tuple[Relation, float, int]], builder: Builder, number: Value
) -> Value:
    """Truncates. The first step whose relation holds between the dropped fraction and its bound is added."""
    done = builder.new_block(INT)
    is_integer, is_float = builder.branch(builder.is_kind(number, Kind.INT))
    builder.enter(is_integer)
    builder.jump(done, number)
    builder.enter(is_float)
    real = builder.convert(number, FLOAT)
    for relation, limit in _INTEGER_LIMITS:
        fits = builder.emit(ops.FLOAT_COMPARE, real, unboxed(limit), payload=relation)
        builder.check(fits, NOT_AN_INTEGER, unboxed(title), real)
    whole = builder.emit(ops.FLOAT_TRUNCATE, real)
    fraction = builder.emit(ops.FLOAT_ARITHMETIC, real, builder.emit(ops.INT_TO_FLOAT, whole), payload="-")
    for relation, bound, step in steps:  # The fraction is exact, unlike the sum of the float and a half.
        moved = builder.emit(ops.INT_UNCHECKED, whole, unboxed(step), payload=ops.INT_ADD)
        applies = builder.emit(ops.FLOAT_COMPARE, fraction, unboxed(bound), payload=relation)
        builder.jump_if(applies, done, moved)
    builder.fall_into(done, whole)
    return done.params[0]
