"""Arithmetic, comparisons and checks on values of known kinds."""

from collections.abc import Callable
from functools import partial

from jtcc.ir import ops
from jtcc.ir.builder import unboxed
from jtcc.ir.nodes import BitOperator, Const, Op, Operator, Relation, Value
from jtcc.ir.opcode import Opcode
from jtcc.ir.types import BOOL, FLOAT, INT, STRING, Kind, each_kind
from jtcc.passes.inference.operators import ORDERED
from jtcc.passes.specialise.cloner import Case, Cloner, Rule
from jtcc.passes.specialise.equality import container_cases

_ARITHMETIC: dict[Opcode, tuple[Opcode, Operator | None]] = {
    ops.ADD: (ops.INT_ADD, "+"),
    ops.SUBTRACT: (ops.INT_SUBTRACT, "-"),
    ops.MULTIPLY: (ops.INT_MULTIPLY, "*"),
    ops.DIVIDE: (ops.INT_DIVIDE, "/"),
    ops.REMAINDER: (ops.INT_REMAINDER, None),
}
_RELATIONS: dict[Opcode, Relation] = {
    ops.LESS: "<",
    ops.LESS_EQUAL: "<=",
    ops.EQUAL: "==",
    ops.GREATER_EQUAL: ">=",
    ops.GREATER: ">",
}
_MOST_IDENTITY_CASES = 2  # With more, a call is shorter and hardly slower.
_LARGEST_EXACT_INTEGER = 2**53

_INTEGERS, _STRINGS = (Kind.INT, Kind.INT), (Kind.STRING, Kind.STRING)
_WITH_A_FLOAT = [(Kind.FLOAT, Kind.FLOAT), (Kind.INT, Kind.FLOAT), (Kind.FLOAT, Kind.INT)]


def _as_float(c: Cloner, number: Value) -> Value:
    if number.type is FLOAT:
        return number
    return c.emit(ops.INT_TO_FLOAT if number.type is INT else ops.NUMBER_TO_FLOAT, number)


def _as_text(c: Cloner, value: Value) -> Value:
    return value if value.type is STRING else c.emit(ops.TEXT_OF, value)


def _arithmetic(c: Cloner, op: Op) -> Value:
    left, right = map(c.kinds, op.args)
    if op.code is ops.ADD and Kind.STRING in (left, right):
        parts = [arg if arg.type is INT else _as_text(c, arg) for arg in c.arguments(op)]
        return c.emit(ops.STRING_CONCAT, *parts)
    on_integers, symbol = _ARITHMETIC[op.code]

    def on_floats(a: Value, b: Value) -> Value:
        assert symbol
        return c.emit(ops.FLOAT_ARITHMETIC, _as_float(c, a), _as_float(c, b), payload=symbol)

    cases = [Case(_INTEGERS, partial(c.emit, on_integers))]
    if symbol and (left | right) & Kind.FLOAT:  # Two integers never get this far.
        cases.append(Case((Kind.NUMBER, Kind.NUMBER), on_floats))
    may_join = op.code is ops.ADD and (left | right) & Kind.STRING
    return c.by_cases(op, cases, c.unchanged if may_join else None)


def _negate(c: Cloner, op: Op) -> Value:
    on_integer = Case((Kind.INT,), partial(c.emit, ops.INT_SUBTRACT, unboxed(0)))
    return c.by_cases(op, [on_integer, Case((Kind.FLOAT,), partial(c.emit, ops.FLOAT_NEGATE))])


def _compare_as_floats(c: Cloner, code: Opcode, left: Value, right: Value) -> Value:
    floats = _as_float(c, left), _as_float(c, right)
    result = c.emit(ops.FLOAT_COMPARE, *floats, payload=_RELATIONS[code])
    integer = left if left.type is INT else right
    known = integer.value if isinstance(integer, Const) else None
    if integer.type is FLOAT or (isinstance(known, int) and abs(known) <= _LARGEST_EXACT_INTEGER):
        return result
    # Rounding the integer can mislead only by landing on the float.
    done = c.new_block(BOOL)
    c.jump_unless(c.emit(ops.FLOAT_COMPARE, *floats, payload="=="), done, result)
    c.fall_into(done, c.emit(code, left, right))
    return done.params[0]


def _compare_strings(c: Cloner, code: Opcode, left: Value, right: Value) -> Value:
    if code is ops.EQUAL:
        return c.emit(ops.STRING_EQUAL, left, right)
    return c.emit(
        ops.INT_COMPARE, c.emit(ops.STRING_ORDER, left, right), unboxed(0), payload=_RELATIONS[code]
    )


def _compare(c: Cloner, op: Op) -> Value:
    left, right = map(c.kinds, op.args)
    cases = [
        Case(_INTEGERS, partial(c.emit, ops.INT_COMPARE, payload=_RELATIONS[op.code])),
        *[Case(kinds, partial(_compare_as_floats, c, op.code)) for kinds in _WITH_A_FLOAT],
        Case(_STRINGS, partial(_compare_strings, c, op.code)),
    ]
    if (left | right) & Kind.STRING:  # Little is known, so keep the code short.
        cases = [case for case in cases if case.kinds[0] == case.kinds[1]]
    meaningful = {(a, b) for a in each_kind(left & ORDERED) for b in each_kind(right & ORDERED)}
    if op.code is ops.EQUAL:
        cases.append(Case((Kind.BOOL, Kind.BOOL), partial(c.emit, ops.BOOL_EQUAL)))
        cases += container_cases(c, op)
        meaningful |= {(kind, kind) for kind in each_kind(left & right)}
    if meaningful - {case.kinds for case in cases}:
        return c.by_cases(op, cases, c.unchanged)
    return c.by_cases(op, cases, (lambda _: unboxed(False)) if op.code is ops.EQUAL else None)


def _equal(c: Cloner, op: Op) -> Value:
    for one, other in (op.args, op.args[::-1]):
        if c.kinds(one) in (Kind.VOID, Kind.NAN):
            return c.has_kind(other, c.kinds(one))
    return _compare(c, op)


def _identical(c: Cloner, op: Op) -> Value:
    left, right = map(c.kinds, op.args)
    if Kind.VOID in (left, right) or Kind.NAN in (left, right):
        return _equal(c, op)
    ways: dict[int, Callable[..., Value]] = {
        Kind.BOOL: partial(c.emit, ops.BOOL_EQUAL),
        Kind.INT: partial(c.emit, ops.INT_COMPARE, payload="=="),
        Kind.FLOAT: partial(c.emit, ops.FLOAT_COMPARE, payload="=="),
        Kind.STRING: partial(c.emit, ops.STRING_EQUAL),
        **dict.fromkeys([Kind.ARRAY, Kind.MAP, Kind.FUNCTION], partial(c.emit, ops.SAME_OBJECT)),
    }
    shared = each_kind(left & right)
    cases = [Case((kind, kind), ways[kind]) for kind in shared if kind in ways]
    if len(cases) > _MOST_IDENTITY_CASES:
        return c.unchanged(op)
    return c.by_cases(op, cases, c.unchanged if len(cases) < len(shared) else lambda _: unboxed(False))


def _on_bits(operator: BitOperator, c: Cloner, op: Op) -> Value:
    left, right = c.narrow(op, 0, Kind.INT), c.narrow(op, 1, Kind.INT)
    if operator in ("<<", ">>", ">>>"):
        c.require(c.emit(ops.INT_COMPARE, right, unboxed(0), payload=">="), op)
    return c.emit(ops.INT_BITS, left, right, payload=operator)


def _keep_type(c: Cloner, op: Op) -> Value:
    old, new, _ = op.args
    c.require(c.same_kind(c.value(old), c.kinds(old), c.value(new), c.kinds(new)), op)
    return c.value(new)


def _freeze_text(c: Cloner, op: Op) -> Value:
    unusual = Kind.CONTAINER | (Kind.VOID | Kind.FUNCTION if op.code is ops.REPLACEMENT_TEXT else 0)
    if not c.kinds(op.args[0]) & unusual:
        return c.value(op.args[0])
    return c.by_cases(op, [Case((Kind.ANY & ~unusual,), lambda value: value)], c.unchanged)


def _check(c: Cloner, op: Op) -> Value:
    condition, *arguments = c.arguments(op)
    c.check(condition, op.failure, *arguments)
    return condition


RULES: dict[Opcode, Rule] = {
    **dict.fromkeys(_ARITHMETIC, _arithmetic),
    **dict.fromkeys(_RELATIONS, _compare),
    ops.EQUAL: _equal,
    ops.IDENTICAL: _identical,
    **{code: partial(_on_bits, operator) for operator, code in ops.BIT_OPERATORS.items()},
    ops.BIT_NOT: lambda c, op: c.emit(ops.INT_BITS, c.narrow(op, 0, Kind.INT), unboxed(-1), payload="^"),
    ops.NARROW: lambda c, op: c.as_kind(op.args[0], op.kinds),
    ops.REPLACEMENT_TEXT: _freeze_text,
    ops.NEGATE: _negate,
    ops.KEEP_TYPE: _keep_type,
    ops.FREEZE_TEXT: _freeze_text,
    ops.CHECK: _check,
    ops.TRUTH: lambda c, op: c.narrow(op, 0, Kind.BOOL),
    ops.REQUIRE_DECLARED: lambda c, op: c.narrow(op, 0, ~Kind.ABSENT),
    ops.TEXT_OF: lambda c, op: _as_text(c, c.value(op.args[0])),
    ops.IS_KIND: lambda c, op: c.has_kind(op.args[0], op.kinds),
    ops.FROM_MEMBER: lambda c, op: c.value(op.args[2]),
    ops.BOX: lambda c, op: c.value(op.args[0]),
    ops.UNBOX: lambda c, op: c.value(op.args[0]),
}
