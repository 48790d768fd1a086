"""Functions and objects."""

from jtcc.frontends.tata import words
from jtcc.frontends.tata.irbuild.context import Translator
from jtcc.frontends.tata.syntax import tree
from jtcc.ir.builder import unboxed
from jtcc.ir.nodes import Value


def function(t: Translator, node: tree.Use) -> Value:
    return t.emit(words.FUNCTION, unboxed(t.unit.function_numbers[node]))


def call(t: Translator, node: tree.Use) -> Value:
    return t.call_function(t.emit(words.FUNCTION_NUMBER, *t.arguments(node)))


def definition(t: Translator, node: tree.Use) -> Value:
    body, scope = node.arguments, t.program.scopes[node]
    if node.word == "oo.inherits":
        parent, body = t.expression(body[0]), body[1:]
        made = t.at(node).emit(words.RUNTIME_WORDS["oo.new"], parent)
    else:
        made = t.emit(words.EMPTY_OBJECT)
    t.emit(words.ENTER_OBJECT, made)
    t.holders[scope] = made
    with t.inside(scope):
        t.sequence(body)
    t.emit(words.LEAVE_OBJECT)
    return made


def _receiver_and_symbol(t: Translator, node: tree.Use) -> tuple[Value, Value]:
    return t.expression(node.arguments[0]), t.symbol(t.name(node.arguments[1], node))


def send(t: Translator, node: tree.Use) -> Value:
    receiver, symbol = _receiver_and_symbol(t, node)
    result = t.call_function(t.at(node).emit(words.ENTER_METHOD, receiver, symbol))
    t.emit(words.LEAVE_OBJECT)
    return result


def property_(t: Translator, node: tree.Use) -> Value:
    receiver, symbol = _receiver_and_symbol(t, node)
    if node.word == "oo.getp":
        return t.at(node).emit(words.GET_PROPERTY, receiver, symbol)
    value = t.expression(node.arguments[2])
    t.at(node).emit(
        words.SET_PROPERTY if node.word == "oo.setp" else words.ASSIGN_PROPERTY, receiver, symbol, value
    )
    return value
