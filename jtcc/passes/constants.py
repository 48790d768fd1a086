"""Computes what can be computed now, and passes the results on.

Assumes that a variable is written before it is read, so its only store gives every load.
Keeps each operation that would throw, and so its message and position.
"""

import operator
from collections import Counter
from collections.abc import Callable
from typing import Any

from jtcc.ir import ops
from jtcc.ir.builder import unboxed
from jtcc.ir.cfg import order_blocks
from jtcc.ir.nodes import BitOperator, Const, Constant, Function, Module, Op, Storage, Value
from jtcc.ir.opcode import Opcode
from jtcc.ir.rewrite import all_ops, jump_to, replace_uses
from jtcc.ir.types import DYNAMIC, INT_RANGE, UNDEFINED

_OPERATORS: dict[str, Callable[[Any, Any], Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": lambda a, b: a / b if b else None,
    "<": operator.lt,
    "<=": operator.le,
    "==": operator.eq,
    ">=": operator.ge,
    ">": operator.gt,
}


def _quotient(a: int, b: int) -> int:
    return abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)


def _on_bits(operator: BitOperator, a: int, b: int) -> int | None:
    if operator in ("&", "|", "^"):
        return {"&": a & b, "|": a | b, "^": a ^ b}[operator]
    if b < 0:  # A check before it throws.
        return None
    shifted = a << min(b, 64) if operator == "<<" else (a % 2**64 if operator == ">>>" else a) >> min(b, 64)
    return (shifted - INT_RANGE.start) % 2**64 + INT_RANGE.start


# Each takes the payload and the arguments. None means that the operation is left to run, and perhaps throw.
_EVALUATORS: dict[Opcode, Callable[..., Constant | None]] = {
    ops.INT_ADD: lambda _, a, b: a + b,
    ops.INT_SUBTRACT: lambda _, a, b: a - b,
    ops.INT_MULTIPLY: lambda _, a, b: a * b,
    ops.INT_DIVIDE: lambda _, a, b: _quotient(a, b) if b else None,
    ops.INT_REMAINDER: lambda _, a, b: a - b * _quotient(a, b) if b else None,
    ops.INT_UNCHECKED: lambda code, a, b: _EVALUATORS[code](None, a, b),
    ops.INT_WRAP: lambda packing, a: int(packing.wrap(a)),
    ops.INT_BITS: _on_bits,
    ops.INT_TO_FLOAT: lambda _, a: float(a),
    ops.INT_COMPARE: lambda symbol, a, b: _OPERATORS[symbol](a, b),
    ops.FLOAT_COMPARE: lambda symbol, a, b: _OPERATORS[symbol](a, b),
    ops.FLOAT_ARITHMETIC: lambda symbol, a, b: _OPERATORS[symbol](a, b),
    ops.FLOAT_NEGATE: lambda _, a: -a,
    ops.IN_BOUNDS: lambda _, index, length: 0 <= index < length,
    ops.NOT: lambda _, a: not a,
    ops.BOOL_EQUAL: lambda _, a, b: a == b,
    ops.STRING_EQUAL: lambda _, a, b: a == b,
    ops.STRING_LENGTH: lambda _, a: len(a),
    ops.HAS_CODE: lambda code, a: a is code,
}


def fold_constants(module: Module) -> None:
    """A variable that is stored only once, with a constant, is that constant everywhere.

    Before:  store[n] 4;  %1 = load[n];  %2 = int.add %1, 1;  return %2
    After:   store[n] 4;  return 5
    """
    all_stores = (op for function in module.functions for op in all_ops(function) if op.code is ops.STORE)
    store_counts = Counter(storage for storage, _ in {(op.storage, _identity(op)) for op in all_stores})
    known: dict[Storage, Const] = {}
    for function in module.functions:  # `main` is first, and most such stores are there.
        _fold(function, store_counts, known)


def _identity(store: Op) -> object:
    """Copies of a store count as one, if it is of a number or a string."""
    (value,) = store.args
    return (
        repr(value.value)
        if isinstance(value, Const) and isinstance(value.value, int | float | str)
        else store
    )


def _fold(function: Function, store_counts: Counter[Storage], known: dict[Storage, Const]) -> None:
    replacements: dict[Value, Value] = {}
    for block in function.blocks:
        kept = []
        for op in block.ops:
            if replacements:
                op.args = [replacements.get(arg, arg) for arg in op.args]
            first = op.args[0] if op.args and isinstance(op.args[0], Const) else None
            if op.code is ops.STORE and first and store_counts[op.storage] == 1:
                known[op.storage] = first
            if result := (known.get(op.storage) if op.code is ops.LOAD else _simplified(op)):
                replacements[op] = result
            elif op.code is ops.BRANCH and first:
                kept.append(jump_to(op.targets[0 if first.value is True else 1], []))
            elif not (op.code is ops.CHECK and first and first.value is True):
                kept.append(op)
        block.ops = kept
    order_blocks(function)
    replace_uses(function, replacements)


def _simplified(op: Op) -> Value | None:
    if op.code in (ops.BOX, ops.UNBOX, ops.IS_KIND):
        return _without_box(op, op.args[0])
    if op.code not in _EVALUATORS:
        return None
    values = [arg.value for arg in op.args if isinstance(arg, Const) and arg.value is not UNDEFINED]
    if len(values) < len(op.args):
        return None
    result = _EVALUATORS[op.code](op.payload, *values)
    overflows = isinstance(result, int) and result not in INT_RANGE
    return None if result is None or overflows else unboxed(result)


def _without_box(op: Op, arg: Value) -> Value | None:
    if isinstance(arg, Const):
        if op.code is ops.IS_KIND:
            return unboxed(bool(arg.kind & op.kinds))
        return Const(op.type, arg.value if op.type is DYNAMIC or arg.kind & op.type.kinds else UNDEFINED)
    if not isinstance(arg, Op) or arg.code is not ops.BOX:
        return None
    (inner,) = arg.args
    if op.code is ops.IS_KIND:
        return unboxed(bool(inner.type.kinds & op.kinds))
    return inner if inner.type is op.type else None
