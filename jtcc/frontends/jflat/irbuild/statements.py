"""Translates statements, and whole methods."""

from jtcc.frontends.jflat.analysis import model
from jtcc.frontends.jflat.irbuild.expressions import ExpressionBuilder
from jtcc.frontends.jflat.irbuild.unit import Unit, ir_type
from jtcc.frontends.jflat.syntax import tree
from jtcc.ir import ops
from jtcc.ir.builder import Register, unboxed
from jtcc.ir.nodes import Block, Frame, Function, Value


class MethodBuilder(ExpressionBuilder):
    def __init__(self, unit: Unit, function: Function, method: model.Method) -> None:
        super().__init__(unit, function, Frame(function.name), method.owner)
        self.method = method
        self.jump_targets: list[dict[str, Block]] = []

    def build(self) -> None:
        node = self.method.node
        self.begin(node)
        for parameter, value in zip(node.parameters, self.function.params[1:], strict=True):
            self._declare(parameter, value)
        self._statement(node.body)
        self.at(tree.Block(node.end_span, []))
        if self.method.result is model.VOID:
            self.leave()
        else:
            self.fail(ops.RAISE, unboxed(f"`{node.name}` reached its end without a `return`"))
        self.finish()

    def _declare(self, node: tree.Declaration, value: Value) -> None:
        self.registers[node] = Register(ir_type(self.types[node]))
        self.write(self.registers[node], value)

    def _statement(self, node: tree.Statement) -> None:
        self.at(node)
        match node:
            case tree.Evaluate():
                self.expression(node.expression)
            case tree.Declaration():
                self._declare(node, self.initial_value(node))
            case tree.Block():
                for statement in node.statements:
                    self._statement(statement)
            case tree.If():
                self._if(node)
            case tree.Loop():
                self._loop(node)
            case tree.Jump():
                self.jump(self.jump_targets[-1][node.keyword])
            case tree.Return():
                self.leave(*([self.value_as(node.value, self.method.result)] if node.value else []))

    def _require(self, node: tree.Expression, otherwise: Block) -> None:
        """Each side of an `and` gets its own branch, so that a loop's bounds are plain to the passes."""
        if isinstance(node, tree.Binary) and node.operator == "and":
            self._require(node.left, otherwise)
            self._require(node.right, otherwise)
        else:
            self.jump_unless(self.expression(node), otherwise)

    def _if(self, first: tree.If) -> None:
        after = self.new_block()
        node: tree.Statement | None = first
        while isinstance(node, tree.If):  # A chain of `else if` shares one exit.
            otherwise = self.new_block()
            self._require(node.condition, otherwise)
            self._statement(node.if_true)
            self.jump(after)
            self.enter(otherwise)
            node = node.if_false
        if node:
            self._statement(node)
        self.fall_into(after)

    def _loop(self, node: tree.Loop) -> None:
        if node.start:
            self._statement(node.start)
        header, step, after = self.begin_loop(), self.new_block(), self.new_block()
        if node.condition:
            self._require(node.condition, after)
        self.jump_targets.append({"break": after, "continue": step})
        self._statement(node.body)
        self.jump_targets.pop()
        self.fall_into(step)
        if node.step:
            self._statement(node.step)
        self.jump(header)
        self.enter(after)
