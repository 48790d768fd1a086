"""The passes that both tiers share. They fix every layout, so each can work on the other's data."""

from collections.abc import Callable

from jtcc.ir.nodes import Module
from jtcc.passes.control_flow import simplify_control_flow
from jtcc.passes.give_types import give_types
from jtcc.passes.inlining import inline_library_calls
from jtcc.passes.stack_checks import drop_stack_checks
from jtcc.passes.tail_calls import loop_tail_calls
from jtcc.passes.throwing import find_throwing_functions
from jtcc.passes.tiers.switch_points import find_switch_points

QUICK_PASSES: list[Callable[[Module], None]] = [
    give_types,
    inline_library_calls,  # LLVM's time for a small function is mostly overhead.
    simplify_control_flow,
    loop_tail_calls,  # A deep tail recursion must fit in every tier.
    drop_stack_checks,
    find_throwing_functions,
    find_switch_points,
]
