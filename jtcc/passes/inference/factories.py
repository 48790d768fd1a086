"""Recognises functions that make objects.

All classes may share one `new` and one `extend`. With one context each, every class would have one site, and
so every method and member of all the others.
"""

from jtcc.ir import ops
from jtcc.ir.nodes import RECEIVER, Const, Function, Op, Value
from jtcc.ir.rewrite import all_ops

PROTOTYPE = "prototype"
MEMBER_READS = (ops.GET, ops.FROM_MEMBER)


def class_inputs(function: Function) -> list[int] | None:
    """The inputs that may be the class of the object that it makes; None if it makes none."""
    prototypes: set[Value] = set()
    filled: set[Value] = set()
    returned: set[Value] = set()
    for op in all_ops(function):
        if op.code is ops.MAP_NEW and PROTOTYPE in op.shape.keys:
            prototypes.add(op.args[op.shape.keys.index(PROTOTYPE)])
        elif op.code is ops.DECLARE:
            holder, key, value = op.args
            filled.add(holder)
            if isinstance(key, Const) and key.value == PROTOTYPE:
                prototypes.add(value)
        elif op.code is ops.RETURN:
            returned.update(op.args)
    if not prototypes and not (filled & returned).difference(function.params):
        return None
    # A parent's prototype, or a map whose members are copied, stands for a class too.
    owners = {op.args[0] for op in all_ops(function) if _reads_a_class(op, prototypes)}
    classes = prototypes | owners
    return [index for index, param in enumerate(function.params) if index == RECEIVER or param in classes]


def _reads_a_class(op: Op, prototypes: set[Value]) -> bool:
    return op.code in MEMBER_READS and (op in prototypes or not isinstance(op.args[1], Const))
