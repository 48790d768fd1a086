"""Functions and objects. They are the core's closures and maps, so they get direct calls and fixed slots."""

from jtcc.frontends.tata import words
from jtcc.frontends.tata.irbuild.bindings import Name
from jtcc.frontends.tata.irbuild.context import NULL, Translator
from jtcc.frontends.tata.syntax import tree
from jtcc.ir import ops
from jtcc.ir.builder import boxed, unboxed
from jtcc.ir.nodes import Shape, Value
from jtcc.ir.types import BOOL, DYNAMIC, FUNCTION, MAP, Kind


def key_of(name: Name) -> Value:
    return boxed(name) if isinstance(name, str) else name


def raise_unless(t: Translator, condition: Value, message: str, name: Name) -> None:
    before, after = message.split("{}")
    t.check(condition, words.RAISE_ABOUT, unboxed(before), key_of(name), unboxed(after))


def has_property(t: Translator, object: Value, name: Name, kinds: int = Kind.ANY & ~Kind.ABSENT) -> Value:
    """The object may be null."""
    done = t.new_block(BOOL)
    t.jump_unless(t.is_kind(object, Kind.MAP), done, unboxed(False))
    t.fall_into(done, t.is_kind(t.emit(ops.MAP_FIND, object, key_of(name)), kinds))
    return done.params[0]


def property_or_null(t: Translator, object: Value, name: Name) -> Value:
    done = t.new_block(DYNAMIC)
    t.jump_unless(has_property(t, object, name), done, NULL)
    t.fall_into(done, t.emit(ops.GET, t.convert(object, MAP), key_of(name)))
    return done.params[0]


def function(t: Translator, node: tree.Use) -> Value:
    return t.emit(ops.CLOSURE_NEW, payload=t.unit.codes[node][0])


def call(t: Translator, node: tree.Use) -> Value:
    callee = t.need(t.arguments(node)[0], FUNCTION, "a function for `oo.call`")
    return t.emit(ops.CALL, callee, t.object, t.depth)


def copy(t: Translator, node: tree.Use) -> Value:
    original = t.expression(node.arguments[0])
    return t.emit(ops.MAP_COPY, t.at(node).need(original, MAP, "an object"))


def definition(t: Translator, node: tree.Use) -> Value:
    body, scope = node.arguments, t.program.scopes[node]
    made: Value = NULL
    if node.word == "oo.inherits":
        made, body = copy(t, node), body[1:]
    elif not scope.is_made_last:
        made = t.emit(ops.MAP_NEW, payload=Shape((), 0))
    with t.inside_object(made), t.inside(scope):
        t.sequence(body)
    if not scope.is_made_last:
        return made
    values = [t.read(t.locals[binding]) for binding in scope.bindings.values()]
    return t.emit(ops.MAP_NEW, *values, payload=Shape(tuple(scope.bindings), len(values)))


def _receiver_and_name(t: Translator, node: tree.Use) -> tuple[Value, Name]:
    return t.expression(node.arguments[0]), t.name(node.arguments[1], node)


def send(t: Translator, node: tree.Use) -> Value:
    value, name = _receiver_and_name(t, node)
    receiver = t.convert(t.at(node).need(value, MAP, "an object"), DYNAMIC)
    raise_unless(t, has_property(t, receiver, name, Kind.FUNCTION), "the object has no method `{}`", name)
    method = t.emit(ops.FIND_METHOD, receiver, key_of(name))
    with t.inside_object(receiver):
        return t.emit(ops.CALL, method, receiver, t.depth)


def get_property(t: Translator, node: tree.Use) -> Value:
    receiver, name = _receiver_and_name(t, node)
    return property_or_null(t, t.at(node).need(receiver, MAP, "an object"), name)


def put_property(t: Translator, node: tree.Use) -> Value:
    (receiver, name), value = _receiver_and_name(t, node), t.expression(node.arguments[2])
    object = t.at(node).need(receiver, MAP, "an object")
    if node.word == "oo.assignp":
        raise_unless(t, has_property(t, object, name), "the object has no property `{}`", name)
    t.emit(ops.DECLARE, object, key_of(name), value)
    return value
