"""The syntax tree. Nearly everything is a word with its arguments."""

from __future__ import annotations

from jtcc.frontends.trees import Located


class Literal(Located):
    value: int | float | str


class Use(Located):
    """`word` is a built-in, or `{` for a block and `(` for a list.

    `if` has two arguments or three. With `oo.inherits` in place of `oo.object`, the first is the parent.
    """

    word: str
    arguments: list[Expression]


Expression = Literal | Use


def literal_name(node: Expression) -> str | None:
    return str(node.value) if isinstance(node, Literal) and not isinstance(node.value, float) else None
