"""Finds the functions that can throw.

Assumes that each opcode declares whether it throws, and that no later pass adds one that does.
Keeps all the code: it only spares the tests of the exception flag.
"""

from collections.abc import Iterable

from jtcc.ir import ops
from jtcc.ir.graphs import postorder
from jtcc.ir.nodes import Function, Module


def find_throwing_functions(module: Module, bound_to: Iterable[Function] = ()) -> None:
    """Sets `may_throw`. A call of any other function needs no test of the exception flag.

    Those in `bound_to` return the flag in any case, since their callers are compiled already.
    """
    callers: dict[Function, list[Function]] = {function: [] for function in module.functions}
    throwers = [*bound_to]
    for function in module.functions:
        for op in (op for block in function.blocks if not block.handler for op in block.ops):
            if op.code is ops.CALL_DIRECT:
                callers[op.callee].append(function)
            elif op.code.throws:
                throwers.append(function)
    throwing = set(postorder(throwers, callers.__getitem__, set()))
    for function in module.functions:
        function.may_throw = function in throwing
