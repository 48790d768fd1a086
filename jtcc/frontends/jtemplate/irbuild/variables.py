"""Reads and writes variables, wherever analysis decided that they live."""

from jtcc.frontends.jtemplate.analysis.model import Placement, Scope, Variable
from jtcc.frontends.jtemplate.irbuild.context import Translator
from jtcc.frontends.jtemplate.irbuild.debugging import note_variable
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.ir import ops
from jtcc.ir.builder import Register, boxed, unboxed
from jtcc.ir.nodes import Storage, Value
from jtcc.ir.types import ABSENT, DYNAMIC, UNDEFINED


def open_scope(t: Translator, scope: Scope, given: dict[Variable, Value] | None = None) -> None:
    """`given` holds the values of parameters and the like."""
    for variable in scope.variables.values():
        may_be_absent = variable.may_be_used_early or variable.may_be_skipped
        if variable.placement in (Placement.REGISTER, Placement.CELL):
            t.registers[variable] = Register()
        if variable.placement is Placement.CELL:
            cell = t.emit(ops.CELL_NEW, boxed(ABSENT if may_be_absent else UNDEFINED))
            _set_cell(t, variable, cell)
        elif variable.may_be_used_early and variable.placement is not Placement.LIBRARY:
            early = t.unit.library.value_of(t, variable.name) if variable.is_library_name else boxed(ABSENT)
            write(t, variable, early)
    for variable, value in (given or {}).items():
        write(t, variable, t.observe(None if variable.name == "this" else variable.first_mention, value))
    for variable in scope.hoisted:
        write(t, variable, t.expression(variable.declarations[0].value))


def renew_cells(t: Translator, scope: Scope) -> None:
    """Give the next pass of a loop its own copies of the variables that closures share."""
    for variable in scope.variables.values():
        if variable.placement is Placement.CELL:
            _set_cell(t, variable, t.emit(ops.CELL_NEW, read(t, variable)))


def _set_cell(t: Translator, variable: Variable, cell: Value) -> None:
    t.write(t.registers[variable], cell)
    note_variable(t, variable, cell, is_cell=True)


def read_name(t: Translator, name: tree.Name) -> Value:
    variable = t.program.variables[name]
    value = read(t, variable)
    if name in t.program.checked_uses and not variable.is_library_name:
        return t.at(name).emit(ops.REQUIRE_DECLARED, value, unboxed(name.name))
    return value


def read(t: Translator, variable: Variable) -> Value:
    if variable.placement is Placement.LIBRARY:
        return t.unit.library.value_of(t, variable.name)
    if _is_in_cell(t, variable):
        return t.emit(ops.CELL_LOAD, cell_of(t, variable))
    if variable in t.fixed:
        return t.fixed[variable]
    if variable.placement is Placement.REGISTER:
        return t.read(t.registers[variable])
    return t.emit(ops.LOAD, payload=_storage_of(t, variable))


def write(t: Translator, variable: Variable, value: Value) -> None:
    value = t.convert(value, DYNAMIC)
    if variable.placement is Placement.CELL:
        t.emit(ops.CELL_STORE, cell_of(t, variable), value)
        return
    note_variable(t, variable, value)
    if variable.placement is Placement.FIXED:
        t.fixed[variable] = value
    elif variable.placement is Placement.REGISTER:
        t.write(t.registers[variable], value)
    else:
        t.emit(ops.STORE, value, payload=_storage_of(t, variable))


def cell_of(t: Translator, variable: Variable) -> Value:
    return t.fixed[variable] if variable in t.info.captures else t.read(t.registers[variable])


def _is_in_cell(t: Translator, variable: Variable) -> bool:
    is_own = variable.scope.function is t.info
    return variable.placement is Placement.CELL and t.info.captures.get(variable, is_own)


def _storage_of(t: Translator, variable: Variable) -> Storage:
    if variable not in t.unit.storage:
        t.unit.storage[variable] = Storage(variable.name, is_global=variable.placement is Placement.GLOBAL)
    return t.unit.storage[variable]
