"""Drops the stack check of each function that cannot recurse."""

from jtcc.ir import ops
from jtcc.ir.cfg import nodes_in_cycles
from jtcc.ir.nodes import Function, Module
from jtcc.ir.rewrite import all_ops

_CALLS = (ops.CALL_DIRECT, ops.CALL, ops.CALL_SPREAD)
_ANY_ENTRY = None  # The detail of a dynamic call. In the call graph it stands for all that one can reach.


def drop_stack_checks(module: Module) -> None:
    """Only recursion can fill the stack.

    Before:  function twice(%x):  check_stack;  %1 = int.add %x, %x
    After:   function twice(%x):  %1 = int.add %x, %x
    """
    callees: dict[Function | None, list[Function | None]] = {}
    for function in module.functions:
        callees[function] = [op.detail for op in all_ops(function) if op.code in _CALLS]
    callees[_ANY_ENTRY] = [each for each in module.functions if each.is_entry and each is not module.main]
    recursive = nodes_in_cycles(list(callees), callees.__getitem__)
    for function in module.functions:
        if function not in recursive:
            entry = function.blocks[0]
            entry.ops = [op for op in entry.ops if op.code is not ops.CHECK_STACK]
