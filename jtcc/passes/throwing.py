"""Finds the functions that need no stack check, and those that cannot throw."""

from jtcc.ir import ops
from jtcc.ir.cfg import nodes_in_cycles, postorder
from jtcc.ir.nodes import Function, Module
from jtcc.ir.rewrite import all_ops

_ANY_ENTRY = None  # Stands in the call graph for the target of a dynamic call.


def find_throwing_functions(module: Module) -> None:
    """Only recursion can fill the stack, and a call of a function that cannot throw needs no test."""
    _drop_stack_checks(module)
    callers: dict[Function, list[Function]] = {function: [] for function in module.functions}
    throwers = []
    for function in module.functions:
        for op in (op for block in function.blocks if not block.handler for op in block.ops):
            if op.code is ops.CALL_DIRECT:
                callers[op.detail].append(function)
            elif op.code.throws:
                throwers.append(function)
    throwing = set(postorder(throwers, callers.__getitem__, set()))
    for function in module.functions:
        function.may_throw = function in throwing


def _drop_stack_checks(module: Module) -> None:
    callees: dict[Function | None, list[Function | None]] = {
        function: [
            op.detail for op in all_ops(function) if op.code in (ops.CALL_DIRECT, ops.CALL, ops.CALL_SPREAD)
        ]
        for function in module.functions
    }
    callees[_ANY_ENTRY] = [function for function in module.functions[1:] if function.is_entry]
    recursive = nodes_in_cycles(list(callees), callees.__getitem__)
    for function in module.functions:
        if function not in recursive:
            entry = function.blocks[0]
            entry.ops = [op for op in entry.ops if op.code is not ops.CHECK_STACK]
