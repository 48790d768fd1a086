"""What operators and tests yield."""

from jtcc.ir import ops
from jtcc.ir.nodes import Op
from jtcc.ir.opcode import Opcode
from jtcc.ir.types import Kind
from jtcc.passes.inference.facts import BOOLEAN, FALSE, TRUE, Context, Fact, boolean, kinds_of
from jtcc.passes.inference.state import Inference, Rule

ORDERED = Kind.NUMBER | Kind.STRING


def arithmetic_kinds(code: Opcode, left: int, right: int) -> int:
    result = left & right & Kind.INT
    if left & Kind.NUMBER and right & Kind.NUMBER and code is not ops.REMAINDER:
        result |= (left | right) & Kind.FLOAT
    if code is ops.ADD:
        result |= (left | right) & Kind.STRING
    return result


def _arithmetic(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    return arithmetic_kinds(op.code, args[0], args[1])


def _negate(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    return args[0] & Kind.NUMBER


def _order(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    return BOOLEAN if args[0] & ORDERED and args[1] & ORDERED else 0


def _equal(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    left, right = args
    may_match = kinds_of(left & right) or (left & ORDERED and right & ORDERED)
    may_differ = (left | right) not in (Kind.VOID, Kind.NAN)  # These kinds have one value each.
    return boolean(may_match, may_differ)


def _identical(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    return boolean(kinds_of(args[0] & args[1]), (args[0] | args[1]) not in (Kind.VOID, Kind.NAN))


def _on_bits(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    return Kind.INT if all(arg & Kind.INT for arg in args) else 0


def _narrow(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    return state.only(args[0], op.kinds)


def _truth(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    return args[0] & BOOLEAN


def _not(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    return boolean(args[0] != TRUE, args[0] != FALSE)


def _is_kind(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    return boolean(args[0] & op.kinds, kinds_of(args[0]) & ~op.kinds)


def _has_code(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    codes = {site.code for site in state.closures.among(args[0])}
    return boolean(op.closure_code in codes, codes - {op.closure_code})


def _box(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    return args[0]


def _unbox(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    return state.only(args[0], op.type.kinds)


def _keep_type(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    return state.only(args[1], args[0])


def _require_declared(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    return args[0] & ~Kind.ABSENT


def _freeze_text(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    return state.only(args[0], ~Kind.CONTAINER) | (Kind.STRING if args[0] & Kind.CONTAINER else 0)


RULES: dict[Opcode, Rule] = {
    **dict.fromkeys([ops.ADD, ops.SUBTRACT, ops.MULTIPLY, ops.DIVIDE, ops.REMAINDER], _arithmetic),
    **dict.fromkeys([ops.LESS, ops.LESS_EQUAL, ops.GREATER, ops.GREATER_EQUAL], _order),
    ops.NEGATE: _negate,
    ops.EQUAL: _equal,
    ops.IDENTICAL: _identical,
    **dict.fromkeys([ops.BIT_NOT, *ops.BIT_OPERATORS.values()], _on_bits),
    ops.NARROW: _narrow,
    ops.REPLACEMENT_TEXT: _freeze_text,
    ops.TRUTH: _truth,
    ops.NOT: _not,
    ops.IS_KIND: _is_kind,
    ops.HAS_CODE: _has_code,
    ops.BOX: _box,
    ops.UNBOX: _unbox,
    ops.KEEP_TYPE: _keep_type,
    ops.REQUIRE_DECLARED: _require_declared,
    ops.FREEZE_TEXT: _freeze_text,
}
