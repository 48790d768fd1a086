"""The library's arithmetic, in the IR."""

from jtcc.ir import ops
from jtcc.ir.builder import Builder, unboxed
from jtcc.ir.nodes import Value
from jtcc.ir.opcode import Effect, Opcode
from jtcc.ir.types import FLOAT, INT, NONE, STRING, Kind

NOT_AN_INTEGER = Opcode(
    "not_an_integer", (STRING, FLOAT), NONE, Effect.THROWS, symbol="jt_numbers_not_an_integer"
)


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


def to_integer(title: str, steps: list[tuple[str, float, int]], builder: Builder, number: Value) -> Value:
    """Truncates. The first step whose relation holds between the dropped fraction and its bound is added."""
    done = builder.new_block(INT)
    is_integer, is_float = builder.branch(builder.is_kind(number, Kind.INT))
    builder.enter(is_integer)
    builder.jump(done, number)
    builder.enter(is_float)
    real = builder.convert(number, FLOAT)
    for relation, limit in ((">=", -(2.0**63)), ("<", 2.0**63)):
        fits = builder.emit(ops.FLOAT_COMPARE, real, unboxed(limit), detail=relation)
        builder.check(fits, NOT_AN_INTEGER, unboxed(title), real)
    whole = builder.emit(ops.FLOAT_TRUNCATE, real)
    fraction = builder.emit(ops.FLOAT_ARITHMETIC, real, builder.emit(ops.INT_TO_FLOAT, whole), detail="-")
    for relation, bound, step in steps:  # The fraction is exact, unlike the sum of the float and a half.
        moved = builder.emit(ops.INT_UNCHECKED, whole, unboxed(step), detail=ops.INT_ADD)
        applies = builder.emit(ops.FLOAT_COMPARE, fraction, unboxed(bound), detail=relation)
        builder.jump_if(applies, done, moved)
    builder.fall_into(done, whole)
    return done.params[0]
