"""Members, elements, and every way of storing a value."""

from jtcc.frontends.jtemplate.irbuild import variables
from jtcc.frontends.jtemplate.irbuild.context import Translator
from jtcc.frontends.jtemplate.library.declarations import DEBUG_NOTE_SCOPE, GLOBAL_NAMES
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.ir import ops
from jtcc.ir.builder import boxed, unboxed
from jtcc.ir.nodes import Value
from jtcc.ir.types import DYNAMIC, Kind

ARITHMETIC = {"+": ops.ADD, "-": ops.SUBTRACT, "*": ops.MULTIPLY, "/": ops.DIVIDE, "%": ops.REMAINDER}
ARITHMETIC.update(ops.BIT_OPERATORS.items())


def container_and_key(t: Translator, node: tree.Index) -> tuple[Value, Value]:
    if node in t.program.visible_names:
        _note_scope(t, t.program.visible_names[node])
    home = tree.home_named_by(node)
    container = t.unit.library.value_of(t, home) if home else t.expression(node.container)
    if isinstance(node, tree.OptionalIndex):
        container = t.skip_if_kind(container, Kind.VOID)
    return t.convert(container, DYNAMIC), t.convert(t.expression(node.key), DYNAMIC)


def _note_scope(t: Translator, names: list[tree.Name]) -> None:
    pairs: list[Value] = []
    for name in names:
        pairs += [boxed(name.name), variables.read(t, t.program.variables[name])]
    library_names = map(boxed, sorted(GLOBAL_NAMES))
    listed = t.emit(ops.ARRAY_NEW, *pairs, payload=Kind.ANY)
    t.emit(DEBUG_NOTE_SCOPE, listed, t.emit(ops.ARRAY_NEW, *library_names, payload=Kind.ANY))


def declare(t: Translator, node: tree.Declare) -> Value:
    if isinstance(node.target, tree.Index):
        container, key = container_and_key(t, node.target)
        value = t.expression(node.value)
        t.at(node).emit(ops.DECLARE, container, key, value)
        return value
    if not isinstance(node.target, tree.Name):
        return _not_assignable(t, node)
    variable = t.program.variables[node.target]
    if variable in variable.scope.hoisted and node is variable.declarations[0]:
        return variables.read(t, variable)
    value = t.expression(node.value)
    variables.write(t, variable, value)
    return value


def assign(t: Translator, node: tree.Assign) -> Value:
    target = node.target
    if isinstance(target, tree.Index):
        container, key = container_and_key(t, target)
        old = t.at(target).emit(ops.GET, container, key) if node.operator else None
        new = _new_value(t, node, old)
        t.at(node).emit(ops.ASSIGN, container, key, new)
        return old if old and node.yields_old_value else new
    if not isinstance(target, tree.Name):
        return _not_assignable(t, node)
    before = variables.read_name(t, target) if node.operator else None
    new = _new_value(t, node, before)
    current = variables.read_name(t, target)  # Evaluating the value may have declared it anew.
    if not t.program.variables[target].is_loose:
        new = t.at(node).emit(ops.KEEP_TYPE, current, new, unboxed(target.name))
    variables.write(t, t.program.variables[target], new)
    return before if before and node.yields_old_value else new


def _new_value(t: Translator, node: tree.Assign, old: Value | None) -> Value:
    value = t.expression(node.value)
    return t.at(node).traced(node, ARITHMETIC[node.operator], old, value) if old else value


def _not_assignable(t: Translator, node: tree.Assign | tree.Declare) -> Value:
    t.expression(node.target)
    value = t.expression(node.value)
    t.at(node).fail(ops.RAISE, unboxed("EXP-05 left side of assignment expression cannot be assigned"))
    return value
