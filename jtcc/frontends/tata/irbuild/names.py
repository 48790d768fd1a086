"""`get`, `set`, `assign` and `unset`, on locals or through the runtime."""

from jtcc.frontends.tata import words
from jtcc.frontends.tata.irbuild.context import Translator
from jtcc.frontends.tata.syntax import tree
from jtcc.ir.builder import Register
from jtcc.ir.nodes import Value


def _local_found_by(t: Translator, node: tree.Use) -> Register | None:
    binding = t.program.found.get(node)
    return t.locals[binding] if binding and binding.is_local else None


def _is_local_here(t: Translator, name: str | Value) -> bool:
    return isinstance(name, str) and t.scope.bindings[name].is_local


def bind(t: Translator, name: str | Value, value: Value) -> None:
    """In the current scope."""
    if isinstance(name, str) and _is_local_here(t, name):
        t.write(t.locals.setdefault(t.scope.bindings[name], Register()), value)
    else:
        t.emit(
            words.SET_PROPERTY if t.scope.is_object else words.SET, t.holders[t.scope], t.symbol(name), value
        )


def _read(t: Translator, node: tree.Use) -> tuple[str | Value, Value]:
    with t.inside(t.program.scopes[node]):
        name, local = t.name(node.arguments[0], node), _local_found_by(t, node)
        value = t.read(local) if local else t.emit(words.GET, t.symbol(name))
    return name, value


def get(t: Translator, node: tree.Use) -> Value:
    return _read(t, node)[1]


def unset(t: Translator, node: tree.Use) -> Value:
    name, value = _read(t, node)
    if not _is_local_here(t, name):  # Analysis resolved later lookups past a local.
        t.emit(
            words.REMOVE_PROPERTY if t.scope.is_object else words.UNSET, t.holders[t.scope], t.symbol(name)
        )
    return value


def set_(t: Translator, node: tree.Use) -> Value:
    with t.inside(t.program.scopes[node]):
        name, value = t.name(node.arguments[0], node), t.expression(node.arguments[1])
    bind(t, name, value)
    return value


def assign(t: Translator, node: tree.Use) -> Value:
    with t.inside(t.program.scopes[node]):
        if local := _local_found_by(t, node):
            value = t.expression(node.arguments[1])
            t.write(local, value)
        else:
            symbol = t.symbol(t.name(node.arguments[0], node))
            binding = t.at(node).emit(words.FIND_BINDING, symbol)
            value = t.expression(node.arguments[1])
            t.emit(words.ASSIGN, binding, symbol, value)
    return value
