"""The passes, in order."""

from collections.abc import Callable

from jtcc.ir.nodes import Module
from jtcc.ir.verifier import verify
from jtcc.passes.constants import fold_constants
from jtcc.passes.control_flow import simplify_control_flow
from jtcc.passes.dead_code import remove_dead_code
from jtcc.passes.inlining import inline_calls, unroll_recursion
from jtcc.passes.loop_checks.versioning import hoist_loop_checks
from jtcc.passes.render_in_place import render_in_place
from jtcc.passes.specialise.program import specialise
from jtcc.passes.tail_calls import loop_tail_calls
from jtcc.passes.throwing import find_throwing_functions

PASSES: list[Callable[[Module], None]] = [
    specialise,
    simplify_control_flow,
    loop_tail_calls,
    find_throwing_functions,
    inline_calls,
    fold_constants,
    remove_dead_code,
    simplify_control_flow,
    render_in_place,
    fold_constants,
    unroll_recursion,
    hoist_loop_checks,
    remove_dead_code,
    find_throwing_functions,
]


def optimise(module: Module, is_verified: bool = False) -> None:
    for run_pass in PASSES:
        run_pass(module)
        if is_verified:
            verify(module, run_pass.__name__)
