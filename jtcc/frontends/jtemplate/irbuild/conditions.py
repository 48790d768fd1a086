"""Comparisons, and logic as control flow."""

from jtcc.frontends.jtemplate.irbuild.context import Translator
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.ir import ops
from jtcc.ir.builder import unboxed
from jtcc.ir.nodes import Block, Value
from jtcc.ir.types import BOOL

COMPARISONS = {
    "<": ops.LESS,
    "<=": ops.LESS_EQUAL,
    ">": ops.GREATER,
    ">=": ops.GREATER_EQUAL,
    "==": ops.EQUAL,
    "!=": ops.EQUAL,
    "===": ops.IDENTICAL,
    "!==": ops.IDENTICAL,
}


def require(t: Translator, node: tree.Expression, otherwise: Block, wanted: bool = True) -> None:
    """Go on if the condition has the wanted truth, and jump to `otherwise` if not."""
    if isinstance(node, tree.Unary) and node.operator == "!":
        require(t, node.operand, otherwise, not wanted)
    elif isinstance(node, tree.Binary) and node.operator == ("&&" if wanted else "||"):
        require(t, node.left, otherwise, wanted)
        require(t, node.right, otherwise, wanted)
    elif isinstance(node, tree.Binary) and node.operator in ("&&", "||"):
        settled = t.new_block()
        require(t, node.left, settled, not wanted)
        require(t, node.right, otherwise, wanted)
        t.fall_into(settled)
    else:
        value = t.expression(node)
        truth = value if value.type is BOOL else t.at(node).emit(ops.TRUTH, value)
        (t.jump_unless if wanted else t.jump_if)(truth, otherwise)


def logical(t: Translator, node: tree.Expression) -> Value:
    is_false, done = t.new_block(), t.new_block(BOOL)
    require(t, node, is_false)
    t.jump(done, unboxed(True))
    t.enter(is_false)
    t.fall_into(done, unboxed(False))
    return done.params[0]


def comparison(t: Translator, node: tree.Binary) -> Value:
    left, right = t.expression(node.left), t.expression(node.right)
    result = t.at(node).emit(COMPARISONS[node.operator], left, right)
    return t.emit(ops.NOT, result) if node.operator in ("!=", "!==") else result
