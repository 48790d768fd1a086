"""Numbers, booleans and tags."""

from jtcc.ir import ops
from jtcc.ir.nodes import Const, Op
from jtcc.ir.opcode import Opcode
from jtcc.ir.types import FLOAT, INT_RANGE, Kind, tag_of
from jtcc.llvm.runtime_calls import fail_if
from jtcc.llvm.writer import Lowering, Parts, Writer

_INTEGER: dict[Opcode, str] = {
    ops.INT_ADD: "add",
    ops.INT_SUBTRACT: "sub",
    ops.INT_MULTIPLY: "mul",
    ops.INT_DIVIDE: "sdiv",
    ops.INT_REMAINDER: "srem",
}
_FLOAT = {"+": "fadd", "-": "fsub", "*": "fmul", "/": "fdiv"}
_BITS = {"&": "and", "|": "or", "^": "xor", "<<": "shl", ">>": "ashr", ">>>": "lshr"}
_RELATIONS = {"<": "lt", "<=": "le", "==": "eq", ">=": "ge", ">": "gt"}


def _binary(w: Writer, instruction: str, op: Op) -> Parts:
    return (w.let(f"{instruction} {w.of(op.args[0])}, {w.of(op.args[1])}"),)


def _with_overflow(w: Writer, code: Opcode, op: Op) -> Parts:
    operands = w.typed(op.args[0]) + w.typed(op.args[1])
    return w.unpack(
        "{i64, i1}", w.call(f"llvm.s{_INTEGER[code]}.with.overflow.i64", "{i64, i1}", operands), 2
    )


def _checked(w: Writer, op: Op) -> Parts:
    result, overflowed = _with_overflow(w, op.code, op)
    fail_if(w, op, overflowed, ops.OVERFLOW)
    return (result,)


def _divide(w: Writer, op: Op) -> Parts:
    dividend, divisor = map(w.of, op.args)
    instruction = f"{_INTEGER[op.code]} i64"
    if isinstance(op.args[1], Const) and op.args[1].value not in (0, -1):
        return _binary(w, instruction, op)

    def by_zero_or_minus_one() -> Parts:  # The hardware can trap on either.
        fail_if(w, op, w.let(f"icmp eq i64 {divisor}, 0"), ops.ZERO_DIVISOR)
        if op.code is ops.INT_REMAINDER:
            return ("0",)
        fail_if(w, op, w.let(f"icmp eq i64 {dividend}, {INT_RANGE.start}"), ops.OVERFLOW)
        return (w.let(f"sub i64 0, {dividend}"),)

    is_plain = w.let(f"icmp ugt i64 {w.let(f'add i64 {divisor}, 1')}, 1")
    return w.choose(is_plain, ("i64",), lambda: _binary(w, instruction, op), by_zero_or_minus_one)


def _unchecked(w: Writer, op: Op) -> Parts:
    is_division = op.arithmetic in (ops.INT_DIVIDE, ops.INT_REMAINDER)
    return _binary(w, f"{_INTEGER[op.arithmetic]} {'' if is_division else 'nsw '}i64", op)


def _on_bits(w: Writer, op: Op) -> Parts:
    """LLVM's shifts take counts below 64. With a constant count, all but the shift folds away."""
    instruction = f"{_BITS[op.bit_operator]} i64"
    if op.bit_operator in ("&", "|", "^"):
        return _binary(w, instruction, op)
    value, count = map(w.of, op.args)
    is_small = w.let(f"icmp ult i64 {count}, 64")
    shifted = w.let(f"{instruction} {value}, {count}")
    all_out = w.let(f"ashr i64 {value}, 63") if op.bit_operator == ">>" else "0"
    return (w.let(f"select i1 {is_small}, i64 {shifted}, i64 {all_out}"),)


def _number_to_float(w: Writer, op: Op) -> Parts:
    tag, payload = w.parts(op.args[0])
    return w.choose(
        w.let(f"icmp eq i64 {tag}, {tag_of(Kind.FLOAT)}"),
        ("double",),
        lambda: (w.unbox(FLOAT, payload),),
        lambda: (w.let(f"sitofp i64 {payload} to double"),),
    )


def _choose(w: Writer, op: Op) -> Parts:
    return (w.let(f"select {', '.join(w.typed(arg)[0] for arg in op.args)}"),)


def _is_kind(w: Writer, op: Op) -> Parts:
    tag = w.tag(op.args[0])
    for kinds, relation in ((op.kinds, "eq"), (Kind.ANY & ~op.kinds, "ne")):
        if kinds.bit_count() == 1:
            return (w.let(f"icmp {relation} i64 {tag}, {tag_of(kinds)}"),)
    return (w.let(f"trunc i64 {w.let(f'lshr i64 {op.kinds}, {tag}')} to i1"),)


LOWERINGS: dict[Opcode, Lowering] = {
    ops.BOX: lambda w, op: (),
    ops.UNBOX: lambda w, op: (w.unbox(op.type, w.parts(op.args[0])[1]),),
    ops.NARROW: lambda w, op: w.boxed(op.args[0]),
    ops.INT_BITS: _on_bits,
    ops.CHOOSE: _choose,
    ops.FROM_MEMBER: lambda w, op: w.boxed(op.args[2]),
    ops.IS_KIND: _is_kind,
    ops.SAME_KIND: lambda w, op: (w.let(f"icmp eq i64 {w.tag(op.args[0])}, {w.tag(op.args[1])}"),),
    **dict.fromkeys([ops.INT_ADD, ops.INT_SUBTRACT, ops.INT_MULTIPLY], _checked),
    **dict.fromkeys([ops.INT_DIVIDE, ops.INT_REMAINDER], _divide),
    ops.INT_FITS: lambda w, op: (w.let(f"xor i1 {_with_overflow(w, op.arithmetic, op)[1]}, true"),),
    ops.INT_UNCHECKED: _unchecked,
    ops.INT_COMPARE: lambda w, op: _binary(
        w, f"icmp {'s' * (op.relation != '==')}{_RELATIONS[op.relation]} i64", op
    ),
    ops.IN_BOUNDS: lambda w, op: _binary(w, "icmp ult i64", op),
    ops.INT_TO_FLOAT: lambda w, op: (w.let(f"sitofp i64 {w.of(op.args[0])} to double"),),
    ops.NUMBER_TO_FLOAT: _number_to_float,
    ops.FLOAT_ARITHMETIC: lambda w, op: _binary(w, f"{_FLOAT[op.operator]} double", op),
    ops.FLOAT_NEGATE: lambda w, op: (w.let(f"fneg double {w.of(op.args[0])}"),),
    ops.FLOAT_SQUARE_ROOT: lambda w, op: (w.call("llvm.sqrt.f64", "double", w.typed(op.args[0])),),
    ops.FLOAT_TRUNCATE: lambda w, op: (w.let(f"fptosi double {w.of(op.args[0])} to i64"),),
    ops.FLOAT_COMPARE: lambda w, op: _binary(w, f"fcmp o{_RELATIONS[op.relation]} double", op),
    ops.NOT: lambda w, op: (w.let(f"xor i1 {w.of(op.args[0])}, true"),),
    ops.BOOL_EQUAL: lambda w, op: _binary(w, "icmp eq i1", op),
}
