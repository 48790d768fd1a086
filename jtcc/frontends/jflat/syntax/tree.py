"""The syntax tree."""

from __future__ import annotations

from jtcc.frontends.trees import Located
from jtcc.messages.source import Span


class Expression(Located):
    pass


class Statement(Located):
    pass


class TypeName(Located):
    name: str
    rank: int = 0  # How many levels of array.


class Literal(Expression):
    type: str  # "int", "float", "char", "bool", "string" or "null".
    value: int | float | str | None


class Name(Expression):
    name: str


class This(Expression):
    pass


class ArrayLiteral(Expression):
    elements: list[Expression]


class NewArray(Expression):
    type: TypeName  # Of the whole.
    sizes: list[Expression]  # Of its outer levels.


class Unary(Expression):
    operator: str
    operand: Expression


class Binary(Expression):
    operator: str
    left: Expression
    right: Expression


class Member(Expression):
    owner: Expression
    name: str


class Index(Expression):
    array: Expression
    index: Expression


class Call(Expression):
    """Without a receiver it is a built-in, a creation or a method of `this`."""

    receiver: Expression | None
    name: str
    arguments: list[Expression]
    is_new: bool = False


class Assign(Expression):
    operator: str  # "" for `=`, and "+" for `+=` and `++`.
    target: Expression
    value: Expression


class Declaration(Statement):
    """Of a local, a parameter or a field."""

    type: TypeName
    name: str
    sizes: list[Expression]
    value: Expression | None = None
    is_private: bool = False


class Evaluate(Statement):
    expression: Expression


class Block(Statement):
    statements: list[Statement]


class Broken(Statement):
    """In place of a statement or a member with a syntax error."""


class If(Statement):
    condition: Expression
    if_true: Statement
    if_false: Statement | None


class Loop(Statement):
    start: Statement | None
    condition: Expression | None
    step: Statement | None
    body: Statement


class Jump(Statement):
    keyword: str


class Return(Statement):
    value: Expression | None


class Method(Located):
    name: str  # "constructor" for one.
    is_private: bool
    result: TypeName
    parameters: list[Declaration]
    body: Block
    end_span: Span


class Class(Located):
    name: str
    parent: TypeName | None
    members: list[Declaration | Method]


class Include(Located):
    path: str


class File(Located):
    includes: list[Include]
    classes: list[Class]
    doubtful_names: set[str] | None  # What broken text may have declared. None if that could be anything.


def constructor(span: Span, parameters: list[Declaration], body: Block, end_span: Span) -> Method:
    return Method(span, "constructor", False, TypeName(span, "void"), parameters, body, end_span)
