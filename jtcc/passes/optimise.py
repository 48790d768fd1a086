"""The passes, in order."""

from collections.abc import Callable

from jtcc.ir.nodes import Module
from jtcc.ir.rewrite import has_dynamic_values
from jtcc.ir.verifier import verify
from jtcc.passes.concatenation import join_concatenations
from jtcc.passes.constants import fold_constants
from jtcc.passes.control_flow import simplify_control_flow
from jtcc.passes.counting import count_without_branches
from jtcc.passes.dead_code import remove_dead_code
from jtcc.passes.hot_blocks import mark_hot_blocks
from jtcc.passes.inlining import inline_calls
from jtcc.passes.loop_checks.versioning import hoist_loop_checks
from jtcc.passes.render_in_place import render_in_place
from jtcc.passes.short_arrays import dissolve_short_arrays
from jtcc.passes.specialise.program import specialise
from jtcc.passes.stack_checks import drop_stack_checks
from jtcc.passes.tail_calls import loop_tail_calls
from jtcc.passes.throwing import find_throwing_functions
from jtcc.passes.unrolling import unroll_recursion


def give_types(module: Module) -> None:
    """Specialising also finds the hot blocks. A module that is typed already needs only that."""
    if has_dynamic_values(module):
        specialise(module)
    else:
        mark_hot_blocks(module)


PASSES: list[Callable[[Module], None]] = [
    give_types,
    simplify_control_flow,
    loop_tail_calls,
    drop_stack_checks,
    find_throwing_functions,
    inline_calls,
    fold_constants,
    join_concatenations,
    remove_dead_code,
    simplify_control_flow,
    dissolve_short_arrays,
    render_in_place,
    fold_constants,
    join_concatenations,
    unroll_recursion,
    hoist_loop_checks,
    count_without_branches,
    remove_dead_code,
    drop_stack_checks,
    find_throwing_functions,
]


def optimise(module: Module, is_verified: bool = False) -> None:
    for run_pass in PASSES:
        run_pass(module)
        if is_verified:
            verify(module, run_pass.__name__)
