"""Decides where each variable lives, and whether each closure copies or shares it."""

from collections import Counter
from itertools import takewhile

from jtcc.frontends.jtemplate.analysis.model import FunctionInfo, Placement, Program, Scope, Variable
from jtcc.frontends.jtemplate.library.declarations import FUNCTIONS
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.ir.types import Kind
from jtcc.messages.diagnostics import Diagnostics

# In scope at once. Building SSA takes time for each register at each place where paths meet.
MOST_REGISTERS = 48
_CALLING_BACK = {
    (function.name, position)
    for function in FUNCTIONS
    for position, accepts in enumerate(function.parameters.values())
    if function.receiver and accepts.kinds & Kind.FUNCTION and accepts.kinds != Kind.ANY
}


def place_variables(program: Program, diagnostics: Diagnostics) -> None:
    registers: Counter[Scope] = Counter()
    for variable in program.all_variables:
        for name, user in variable.inner_uses:
            if _may_run_before_declaration(_outermost_inside(variable, user), variable):
                variable.may_be_used_early = True
                program.checked_uses.add(name)
        if variable.is_library_name and variable.may_be_used_early:
            program.library_names.add(variable.name)
        variable.placement = _place(variable, program, diagnostics)
        if variable.placement is Placement.REGISTER and not _take_register(variable.scope, registers):
            variable.placement = Placement.SLOT


def _take_register(scope: Scope, registers: Counter[Scope]) -> bool:
    around = takewhile(lambda each: each.function is scope.function, scope.outwards())
    is_free = sum(registers.get(each, 0) for each in around) < MOST_REGISTERS
    registers[scope] += is_free
    return is_free


def _outermost_inside(variable: Variable, user: FunctionInfo) -> FunctionInfo:
    """Of `user` and the functions around it, the one that the variable's own function creates."""
    while user.parent and user.parent is not variable.scope.function:
        user = user.parent
    return user


def _may_run_before_declaration(closure: FunctionInfo, variable: Variable) -> bool:
    declared = variable.declared
    if declared is None or variable.may_be_skipped:
        return True
    if closure.created.time > declared.time:
        return False
    if variable.scope.parent is None:  # An exception here ends the program, so only a call could run it.
        is_in_a_loop = closure.surroundings is not None and closure.surroundings.repeats
        return is_in_a_loop or closure.created.calls != declared.calls
    return closure.created.effects != declared.effects


def _place(variable: Variable, program: Program, diagnostics: Diagnostics) -> Placement:
    if variable.is_library_name and not variable.declarations and not variable.is_assigned:
        return Placement.LIBRARY
    if variable.inner_uses and variable.scope.function is program.main and not variable.scope.repeats:
        return Placement.GLOBAL
    value = variable.only_value
    own_function = program.functions[value] if isinstance(value, tree.FunctionLiteral) else None
    is_shared = False
    for user in dict.fromkeys(user for _, user in variable.inner_uses):
        closure = _outermost_inside(variable, user)
        shares = closure is not own_function and _shares(closure, variable)
        if closure is not own_function and not shares and not _is_used_up_at_once(user, closure, program):
            _warn_of_a_missed_change(closure, variable, diagnostics)
        is_shared |= shares
        while user is not closure and user.parent:
            user.captures[variable] = shares
            user = user.parent
        if closure is own_function:
            closure.own_name = variable
        else:
            closure.captures[variable] = shares
    if is_shared:
        return Placement.CELL
    if variable.is_written_in_try:
        return Placement.SLOT
    is_rewritten = variable.later_writes or variable.is_assigned or variable.may_be_used_early
    return Placement.REGISTER if is_rewritten else Placement.FIXED


def _shares(closure: FunctionInfo, variable: Variable) -> bool:
    created = closure.created.time
    if variable.is_assigned_by_inner or variable.declared is None or created <= variable.declared.time:
        return True
    if variable.scope.function.parent is None:
        # Outside functions every variable is shared, but a copy will do if it can no longer change.
        return any(not write.is_loop_step or write.time > created for write in variable.later_writes)
    return False


def _is_used_up_at_once(user: FunctionInfo, closure: FunctionInfo, program: Program) -> bool:
    """Whether each function from `user` out to `closure` is a callback, which the library does not keep."""
    if (
        not user.handed_to
        or user.handed_to not in _CALLING_BACK
        or user.handed_to[0] in program.given_members
    ):
        return False
    return user is closure or (user.parent is not None and _is_used_up_at_once(user.parent, closure, program))


def _warn_of_a_missed_change(closure: FunctionInfo, variable: Variable, diagnostics: Diagnostics) -> None:
    for write in variable.later_writes:
        if write.time > closure.created.time and not write.is_loop_step:
            message = f"`{variable.name}` was copied into an inner function, which will not see this change"
            hint = "to share a value that changes, keep it in a map"
            diagnostics.warning("copied-variable", write.span, message, hint)
            return
