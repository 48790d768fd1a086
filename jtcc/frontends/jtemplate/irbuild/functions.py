"""Function literals: the function's body, and the closure that stands for it."""

from jtcc.frontends.jtemplate.analysis.model import FunctionInfo, Variable
from jtcc.frontends.jtemplate.irbuild import variables
from jtcc.frontends.jtemplate.irbuild.context import Translator
from jtcc.frontends.jtemplate.irbuild.debugging import note_parameter, note_variable
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.ir import ops
from jtcc.ir.builder import boxed
from jtcc.ir.nodes import FIRST_ARGUMENT, RECEIVER, SELF, Code, Frame, Function, Param, Value
from jtcc.ir.types import DYNAMIC, VOID


def function_literal(t: Translator, node: tree.FunctionLiteral) -> Value:
    info = t.program.functions[node]
    code, inner = begin_function(t, node, node.parameters, info)
    params = inner.function.params
    for index, (variable, is_shared) in enumerate(info.captures.items()):
        inner.fixed[variable] = inner.emit(ops.CAPTURE, params[SELF], payload=index)
        note_variable(inner, variable, inner.fixed[variable], is_cell=is_shared)
    if info.own_name:
        inner.fixed[info.own_name] = params[SELF]
    given: dict[Variable, Value] = (
        {} if isinstance(node, tree.Arrow) else {info.scope.variables["this"]: params[RECEIVER]}
    )
    given.update(
        zip([t.program.variables[each] for each in node.parameters], params[FIRST_ARGUMENT:], strict=True)
    )
    variables.open_scope(inner, info.scope, given)
    inner.statements(node.body)
    inner.leave(boxed(VOID))
    inner.finish()
    captured = [
        variables.cell_of(t, variable) if is_shared else variables.read(t, variable)
        for variable, is_shared in info.captures.items()
    ]
    return make_closure(t, code, captured)


def begin_function(
    t: Translator, node: tree.Expression, parameters: list[tree.Parameter], info: FunctionInfo
) -> tuple[Code, Translator]:
    is_variadic = bool(parameters) and parameters[-1].is_variadic
    name = Frame(info.name).symbol
    code = Code(name, len(parameters), is_variadic, t.unit.identities.of(node))
    code.entry = Function(name, [Param(DYNAMIC) for _ in code.entry_inputs], DYNAMIC)
    code.entry.is_library = t.program.is_library
    t.unit.module.functions.append(code.entry)
    inner = type(t)(t.unit, code.entry, info)
    if not t.program.is_library:  # It can recurse only through the program.
        inner.at(node)
        for parameter, value in zip(parameters, code.entry.params[FIRST_ARGUMENT:], strict=True):
            note_parameter(inner, parameter, value)
        inner.emit(ops.CHECK_STACK)
    code.entry.position = inner.position
    code.entry.param_names = [parameter.name for parameter in parameters]
    return code, inner


def make_closure(t: Translator, code: Code, captured: list[Value]) -> Value:
    if not captured:
        return boxed(code)
    return t.emit(ops.CLOSURE_NEW, *[t.convert(value, DYNAMIC) for value in captured], payload=code)
