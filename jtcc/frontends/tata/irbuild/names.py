"""`get`, `set`, `assign` and `unset`. A name is a local, or else a shared binding, or else a property."""

from jtcc.frontends.tata.irbuild.bindings import Name, Place
from jtcc.frontends.tata.irbuild.context import NULL, Translator
from jtcc.frontends.tata.irbuild.objects import has_property, key_of, property_or_null, raise_unless
from jtcc.frontends.tata.syntax import tree
from jtcc.ir import ops
from jtcc.ir.builder import Register, unboxed
from jtcc.ir.nodes import Const, Value
from jtcc.ir.types import DYNAMIC


def _local_found_by(t: Translator, node: tree.Use) -> Register | None:
    binding = t.program.found.get(node)
    return t.locals[binding] if binding and binding.is_local else None


def _is_local_here(t: Translator, name: Name) -> bool:
    return isinstance(name, str) and t.scope.bindings[name].is_local


def _find(t: Translator, node: tree.Use, name: Name) -> Place:
    place, binding = t.bindings.find(t, name), t.program.found.get(node)
    return place._replace(exists=unboxed(True)) if binding and binding.is_surely_shared else place


def _is_ruled_out(place: Place) -> bool:
    return isinstance(place.exists, Const) and not place.exists.value


def bind(t: Translator, name: Name, value: Value) -> None:
    """In the current scope."""
    if isinstance(name, str) and _is_local_here(t, name):
        t.write(t.locals.setdefault(t.scope.bindings[name], Register()), value)
    elif t.scope.is_object:
        t.emit(ops.DECLARE, t.object, key_of(name), value)
    else:
        t.bindings.bind(t, name, value)


def _read(t: Translator, node: tree.Use) -> tuple[Name, Value]:
    with t.inside(t.program.scopes[node]):
        name = t.name(node.arguments[0], node)
        if local := _local_found_by(t, node):
            return name, t.read(local)
        place, done, elsewhere = _find(t, node, name), t.new_block(DYNAMIC), t.new_block()
        t.jump_unless(place.exists, elsewhere)
        t.jump(done, NULL if _is_ruled_out(place) else t.bindings.read(t, place))
        t.enter(elsewhere)
        t.fall_into(done, property_or_null(t, t.object, name))
        return name, done.params[0]


def get(t: Translator, node: tree.Use) -> Value:
    return _read(t, node)[1]


def unset(t: Translator, node: tree.Use) -> Value:
    name, value = _read(t, node)
    if t.scope.is_object:
        t.emit(ops.MAP_REMOVE, t.object, key_of(name))
    elif not _is_local_here(t, name):  # Analysis resolved later lookups past a local.
        t.bindings.unbind(t, name)
    return value


def set_(t: Translator, node: tree.Use) -> Value:
    with t.inside(t.program.scopes[node]):
        name, value = t.name(node.arguments[0], node), t.expression(node.arguments[1])
    bind(t, name, value)
    return value


def assign(t: Translator, node: tree.Use) -> Value:
    """The store comes after this word's own scope has ended, since the value may shadow the name there."""
    if local := _local_found_by(t, node):
        with t.inside(t.program.scopes[node]):
            value = t.expression(node.arguments[1])
        t.write(local, value)
        return value
    with t.inside(t.program.scopes[node]):
        name = t.name(node.arguments[0], node)
        place, is_set = _find(t, node, name), t.new_block()
        t.jump_if(place.exists, is_set)
        raise_unless(
            t.at(node), has_property(t, t.object, name), "cannot assign `{}`, which is not set", name
        )
        t.fall_into(is_set)
        value = t.expression(node.arguments[1])
    done, elsewhere = t.new_block(), t.new_block()
    t.jump_unless(place.exists, elsewhere)
    if not _is_ruled_out(place):
        t.bindings.write(t, place, value)
    t.jump(done)
    t.enter(elsewhere)
    t.emit(ops.DECLARE, t.object, key_of(name), value)
    t.fall_into(done)
    return value
