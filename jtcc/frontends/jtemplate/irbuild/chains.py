"""Reading members and elements, with `?.` and `??`."""

from jtcc.frontends.jtemplate.irbuild.assignments import container_and_key
from jtcc.frontends.jtemplate.irbuild.context import Translator
from jtcc.frontends.jtemplate.library.declarations import METHOD_NAMES, NAMES_THAT_WARN
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.ir import ops
from jtcc.ir.builder import boxed
from jtcc.ir.nodes import Block, Value
from jtcc.ir.types import DYNAMIC, VOID, Kind


def read(t: Translator, node: tree.Index) -> Value:
    container, key = container_and_key(t, node)
    if tree.constant_key(node) in NAMES_THAT_WARN and t.program.names_library(node.container):
        t.at(node).emit(ops.NOTE_PLACE)  # As in `texts.map(Escape.xml)`.
    if node not in t.program.peeks:
        return t.at(node).emit(ops.GET, container, key)
    name = tree.constant_key(node)
    if name is not None and name not in METHOD_NAMES:  # `list?.length` is a slip, and must not give Void.
        container = t.skip_if_kind(container, Kind.ANY & ~(Kind.MAP | Kind.VOID))
    return t.skip_if_kind(t.at(node).emit(ops.PEEK, container, key), Kind.ABSENT)


def chain(t: Translator, node: tree.Chain) -> Value:
    skipped, done = t.new_block(), t.new_block(DYNAMIC)
    t.jump(done, _skipping_to(t, skipped, node.last))
    t.enter(skipped)
    t.fall_into(done, boxed(VOID))
    return done.params[0]


def fallback(t: Translator, node: tree.Fallback) -> Value:
    done = t.new_block(DYNAMIC)
    rest: tree.Expression = node
    while isinstance(rest, tree.Fallback):  # A run of them shares one exit.
        otherwise = t.new_block()
        first = rest.value.last if isinstance(rest.value, tree.Chain) else rest.value
        value = _skipping_to(t, otherwise, first)
        t.jump(done, t.skip_if_kind(value, Kind.VOID, otherwise))
        t.enter(otherwise)
        rest = rest.otherwise
    t.fall_into(done, t.expression(rest))
    return done.params[0]


def _skipping_to(t: Translator, skipped: Block, node: tree.Expression) -> Value:
    t.chain_ends.append(skipped)
    value = t.expression(node)
    t.chain_ends.pop()
    return value
