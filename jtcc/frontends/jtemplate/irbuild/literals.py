"""Array and map literals. A large one becomes data, since its instructions would cost compile time."""

from jtcc.frontends.jtemplate.irbuild.context import Translator
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.ir import ops
from jtcc.ir.nodes import Aggregate, Const, Shape, Value
from jtcc.ir.types import DYNAMIC, Kind

MOST_VALUES_AS_CODE = 32

Container = tree.ArrayLiteral | tree.MapLiteral


def container(t: Translator, node: Container) -> Value:
    if _can_be_data(node) and _size(node) > MOST_VALUES_AS_CODE:
        holes: list[Value] = []
        aggregate = _as_data(t, node, holes)
        return t.emit(ops.LITERAL, *holes, payload=aggregate)
    values = [t.convert(t.expression(item), DYNAMIC) for item in _items(node)]
    if isinstance(node, tree.ArrayLiteral):
        return t.emit(ops.ARRAY_NEW, *values, payload=Kind.ANY)
    # A dict keeps a repeated key's first position and last value, as the language does.
    members = {entry.key: value for entry, value in zip(node.entries, values, strict=True)}
    return t.emit(ops.MAP_NEW, *members.values(), payload=Shape(tuple(members), len(members)))


def _items(node: Container) -> list[tree.Expression]:
    return node.elements if isinstance(node, tree.ArrayLiteral) else [entry.value for entry in node.entries]


def _size(node: tree.Expression) -> int:
    return sum([1 + _size(item) for item in _items(node)]) if isinstance(node, Container) else 0


def _can_be_data(node: Container) -> bool:
    if isinstance(node, tree.ArrayLiteral):
        return True
    return len({entry.key for entry in node.entries}) == len(node.entries)  # A shape repeats no key.


def _as_data(t: Translator, node: Container, holes: list[Value]) -> Aggregate:
    items: list[Const | Aggregate | None] = []
    for item in _items(node):
        if isinstance(item, Container) and _can_be_data(item):
            items.append(_as_data(t, item, holes))
        elif isinstance(value := t.convert(t.expression(item), DYNAMIC), Const):
            items.append(value)
        else:
            items.append(None)
            holes.append(value)
    if isinstance(node, tree.ArrayLiteral):
        return Aggregate(None, items)
    return Aggregate(Shape(tuple(entry.key for entry in node.entries), len(items)), items)
