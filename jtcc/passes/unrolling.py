"""Inlines a small recursive function into itself.

Assumes that the stack is sized after this, for the larger frame.
Keeps one stack check for each real call, and the positions that call chains show.
"""

from jtcc.ir.analyses.loops import blocks_in_loops
from jtcc.ir.nodes import Function, Module
from jtcc.ir.rewrite import direct_callees, op_count
from jtcc.passes.inlining import can_be_copied, copy_body, inline_into

LARGEST_UNROLLED = 28  # In operations.
MOST_SELF_CALLS, UNROLLED_DEPTH = 2, 2


def unroll_recursion(module: Module) -> None:
    """This spares most of its calls and stack checks.

    Before:  function f(%n):  check_stack;  BODY(%n), which calls f(%n - 1)
    After:   function f(%n):  check_stack;  BODY(%n), BODY(%n - 1), BODY(%n - 2), which calls f(%n - 3)
    """
    for function in filter(_is_worth_unrolling, module.functions):
        original = Function(function.name, function.params, function.result)
        original.blocks = copy_body(function, {})
        for _ in range(UNROLLED_DEPTH):
            inline_into(function, {function: original})


def _is_worth_unrolling(function: Function) -> bool:
    return (
        op_count(function) <= LARGEST_UNROLLED
        and 0 < direct_callees(function).count(function) <= MOST_SELF_CALLS
        and can_be_copied(function)
        and not blocks_in_loops(function)
    )
