"""Picks the translation of each kind of expression."""

from jtcc.frontends.jtemplate.irbuild import (
    assignments,
    calls,
    chains,
    conditions,
    functions,
    literals,
    variables,
)
from jtcc.frontends.jtemplate.irbuild.context import Translator
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.ir import ops
from jtcc.ir.builder import boxed
from jtcc.ir.nodes import Value
from jtcc.ir.types import DYNAMIC


def expression(t: Translator, node: tree.Expression) -> Value:
    match node:
        case tree.Name():
            return t.observe(node, variables.read_name(t, node))
        case tree.Literal():
            return boxed(node.value)
        case tree.Index():
            return t.observe(node, chains.read(t, node))
        case tree.Chain():
            return chains.chain(t, node)
        case tree.Fallback():
            return chains.fallback(t, node)
        case tree.Call():
            return calls.call(t, node)
        case tree.Binary() if node.operator in assignments.ARITHMETIC:
            left, right = expression(t, node.left), expression(t, node.right)
            return t.at(node).traced(node, assignments.ARITHMETIC[node.operator], left, right)
        case tree.Binary() if node.operator in conditions.COMPARISONS:
            return conditions.comparison(t, node)
        case tree.Unary(operator="-" | "~"):
            operand = expression(t, node.operand)
            return t.at(node).emit(ops.NEGATE if node.operator == "-" else ops.BIT_NOT, operand)
        case tree.Binary() | tree.Unary():
            return conditions.logical(t, node)
        case tree.Declare():
            return t.observe(node.target, assignments.declare(t, node))
        case tree.Assign():
            return t.observe(node.target, assignments.assign(t, node))
        case tree.Conditional():
            return _conditional(t, node)
        case tree.ArrayLiteral() | tree.MapLiteral():
            return literals.container(t, node)
    assert isinstance(node, tree.FunctionLiteral)
    return functions.function_literal(t, node)


def _conditional(t: Translator, node: tree.Conditional) -> Value:
    otherwise, done = t.new_block(), t.new_block(DYNAMIC)
    conditions.require(t, node.condition, otherwise)
    t.jump(done, expression(t, node.if_true))
    t.enter(otherwise)
    t.fall_into(done, expression(t, node.if_false))
    return done.params[0]
