"""For `-g -O0`: tells the lowering each value that a variable takes, so that a debugger can show it."""

from jtcc.frontends.jtemplate.analysis.model import Placement, Variable
from jtcc.frontends.jtemplate.irbuild.context import Translator
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.ir import ops
from jtcc.ir.nodes import Storage, Value


def note_variable(t: Translator, variable: Variable, value: Value, is_cell: bool = False) -> None:
    options = t.unit.options
    if options.debug_folder and not options.optimise and t.position and not t.program.is_library:
        is_global = variable.placement is Placement.GLOBAL
        name = _name_of(variable)
        key = variable if is_global else (t.function, name, is_cell)
        storage = t.unit.debugged.setdefault(key, Storage(name, is_global))
        t.emit(ops.NOTE_CELL if is_cell else ops.NOTE_VARIABLE, value, payload=storage)


def note_parameter(t: Translator, parameter: tree.Parameter, value: Value) -> None:
    """Before all else, for a breakpoint on the function."""
    if (variable := t.program.variables.get(parameter)) and variable.placement is not Placement.CELL:
        note_variable(t, variable, value)


def _name_of(variable: Variable) -> str:
    """A debugger sees a function as one scope, so a variable that hides another of it gets a number."""
    function = variable.scope.function
    count = sum(
        variable.name in scope.variables for scope in variable.scope.outwards() if scope.function is function
    )
    return variable.name if count < 2 else f"{variable.name}_{count}"
