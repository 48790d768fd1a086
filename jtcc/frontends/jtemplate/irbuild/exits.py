"""`break`, `continue`, `return` and `try`. Every early exit goes through `leave`, which runs `finally`."""

from jtcc.frontends.jtemplate.irbuild import variables
from jtcc.frontends.jtemplate.irbuild.context import Region, Translator
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.ir import ops
from jtcc.ir.builder import boxed, unboxed
from jtcc.ir.nodes import Block, Const, Value
from jtcc.ir.types import DYNAMIC, INT, OPAQUE, UNDEFINED

_NO_VALUE, _NO_EXCEPTION = boxed(UNDEFINED), Const(OPAQUE, UNDEFINED)


class JumpTargets(Region):
    """A loop or a `switch`."""

    def __init__(self, targets: dict[str, Block]) -> None:
        self.targets = targets

    def intercept(self, t: Translator, way: str, value: Value) -> bool:
        if way in self.targets:
            t.jump(self.targets[way])
        return way in self.targets


class Cleanup(Region):
    """A `finally` block exists once. It is told the way out that it interrupted, and then goes on with it."""

    def __init__(self, t: Translator) -> None:
        self.block = t.new_block(INT, DYNAMIC, OPAQUE)
        self.ways = ["end", "throw"]

    def intercept(self, t: Translator, way: str, value: Value, exception: Value = _NO_EXCEPTION) -> bool:
        if way not in self.ways:
            self.ways.append(way)
        t.jump(self.block, unboxed(self.ways.index(way)), value, exception)
        return True


def leave(t: Translator, way: str, value: Value = _NO_VALUE) -> None:
    if not any(region.intercept(t, way, value) for region in reversed(t.regions)):
        t.leave(value)


def try_statement(t: Translator, node: tree.Try) -> None:
    if node.cleanup is None:
        _try_and_catch(t, node)
        return
    cleanup, outer_handler, handler = Cleanup(t), t.handler, t.new_block()
    t.begin_protected(handler)
    t.regions.append(cleanup)
    _try_and_catch(t, node)
    t.regions.pop()
    cleanup.intercept(t, "end", _NO_VALUE)

    t.handler = outer_handler
    t.enter(handler)
    cleanup.intercept(t, "throw", _NO_VALUE, t.emit(ops.SUSPEND))

    t.enter(cleanup.block)
    taken, value, exception = cleanup.block.params[:3]
    t.statements([node.cleanup])
    for number, way in list(enumerate(cleanup.ways))[1:]:
        this_way, other_ways = t.branch(t.emit(ops.INT_COMPARE, taken, unboxed(number), payload="=="))
        t.enter(this_way)
        if way == "throw":
            t.at(node).fail(ops.RESUME, exception)
        else:
            leave(t, way, value)
        t.enter(other_ways)


def _try_and_catch(t: Translator, node: tree.Try) -> None:
    if node.catch is None:
        t.statements([node.body])
        return
    outer_handler, handler, after = t.handler, t.new_block(), t.new_block()
    t.begin_protected(handler)
    t.statements([node.body])
    t.jump(after)

    t.handler = outer_handler
    t.enter(handler)
    variable = t.program.variables[node.catch.variable]
    variables.open_scope(t, t.program.scopes[node.catch], {variable: t.emit(ops.CATCH)})
    t.statements([node.catch.body])
    t.fall_into(after)
