"""The passes, in order."""

from collections.abc import Callable

from jtcc.ir.graphs import postorder
from jtcc.ir.nodes import Function, Module
from jtcc.ir.rewrite import direct_callees
from jtcc.passes.concatenation import join_concatenations
from jtcc.passes.constants import fold_constants
from jtcc.passes.control_flow import simplify_control_flow
from jtcc.passes.counting import count_without_branches
from jtcc.passes.dead_code import remove_dead_code
from jtcc.passes.give_types import give_types
from jtcc.passes.inlining import inline_calls
from jtcc.passes.loop_checks.versioning import hoist_loop_checks
from jtcc.passes.margins import write_margins
from jtcc.passes.render_in_place import render_in_place
from jtcc.passes.repeated_searches import uncache_repeated_searches
from jtcc.passes.running import run_passes
from jtcc.passes.short_arrays import dissolve_short_arrays
from jtcc.passes.stack_checks import drop_stack_checks
from jtcc.passes.tail_calls import loop_tail_calls
from jtcc.passes.throwing import find_throwing_functions
from jtcc.passes.unrolling import unroll_recursion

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
    write_margins,
    uncache_repeated_searches,
    unroll_recursion,
    hoist_loop_checks,
    count_without_branches,
    remove_dead_code,
    drop_stack_checks,
    find_throwing_functions,
]


def optimise(module: Module, is_verified: bool = False) -> None:
    run_passes(PASSES, module, is_verified)


def optimise_continuations(
    module: Module, continuations: list[Function], is_verified: bool
) -> list[Function]:
    """For a module that has its types. Gives the functions that can run from now on."""
    throwing = [each for each in continuations if each.may_throw]
    run_passes(PASSES[PASSES.index(inline_calls) :], module, is_verified)
    find_throwing_functions(module, bound_to=throwing)
    entries = [each for each in module.functions if each.is_entry and each is not module.main]
    return postorder(entries, direct_callees, set())
