"""The syntax tree."""

from __future__ import annotations

from collections.abc import Iterator

from jtcc.frontends.trees import Located
from jtcc.ir.types import NAN, VOID, Special
from jtcc.messages.source import Span

WHOLE_FILE, OMITTED = "file", "omit"  # Labels that mean something of their own in an example file.


class Expression(Located):
    pass


class Statement(Located):
    pass


class Literal(Expression):
    value: bool | int | float | str | Special


class Name(Expression):
    name: str


class ArrayLiteral(Expression):
    elements: list[Expression]


class MapEntry(Located):
    key: str
    value: Expression


class MapLiteral(Expression):
    entries: list[MapEntry]


class Parameter(Expression):
    """In a function's head; or `@name` among arguments, where it makes the call a partial application."""

    name: str
    is_variadic: bool


class FunctionLiteral(Expression):
    parameters: list[Parameter]
    body: list[Statement]


class Arrow(FunctionLiteral):
    """It has no `this` of its own."""


class Unary(Expression):
    operator: str
    operand: Expression


class Binary(Expression):
    operator: str
    left: Expression
    right: Expression


class Conditional(Expression):
    condition: Expression
    if_true: Expression
    if_false: Expression


class Index(Expression):
    """`container[key]`. `container.name` is the same with a string for its key."""

    container: Expression
    key: Expression


class OptionalIndex(Index):
    """`container?.key`. Where there is nothing to read, the rest of its `Chain` is skipped."""


class Chain(Expression):
    """A run of members, elements and calls, of which some are optional."""

    last: Expression


class Fallback(Expression):
    """`value ?? otherwise`."""

    value: Expression
    otherwise: Expression


class Call(Expression):
    callee: Expression
    arguments: list[Expression]


class Declare(Expression):
    target: Expression
    value: Expression


class LooseDeclare(Declare):
    """`let?`: plain assignment may then give the variable any type."""


class Assign(Expression):
    """`operator` is "" for `=`, and "+" for `+=`. `++x` is `x += 1`, and `x++` also yields the old value."""

    operator: str
    target: Expression
    value: Expression
    yields_old_value: bool = False


class Evaluate(Statement):
    expression: Expression


class Block(Statement):
    statements: list[Statement]


class If(Statement):
    condition: Expression
    if_true: Block
    if_false: Block | None


class Loop(Statement):
    """`for`; `while` is one with only a condition."""

    start: Expression | None
    condition: Expression | None
    step: Expression | None
    body: Block


class Iteration(Located):
    """The head of a `foreach`."""

    variable: Name
    second: Name | None  # The index in an array, or the value in a map.
    collection: Expression
    store: Declare | None = None  # For `foreach (a.b in c)`: from a hidden variable to that place.


class ForEach(Statement):
    iteration: Iteration
    body: Block


class Case(Located):
    value: Expression | None  # None for `default`.
    statements: list[Statement]


class Switch(Statement):
    subject: Expression
    preamble: list[Statement]  # Before the first label, so never run.
    cases: list[Case]


class Jump(Statement):
    keyword: str  # "break" or "continue".


class Return(Statement):
    value: Expression | None


class Throw(Statement):
    value: Expression


class Catch(Located):
    variable: Name
    body: Block


class Try(Statement):
    body: Block
    catch: Catch | None
    cleanup: Block | None


class Import(Statement):
    path: str


class TemplateLine(Located):
    label: str | None
    text: str
    label_span: Span | None

    def span_of(self, start: int, end: int) -> Span:
        """For offsets in `text`, which starts after the `#`."""
        return Span(self.span.source, self.span.start + 1 + start, self.span.start + 1 + end)


class BraceBlock(Located):
    """`label {` … `}`. Its replacements reach every line inside."""

    label: str
    lines: list[TemplateLine | BraceBlock]


class Template(Statement):
    name: str
    lines: list[TemplateLine | BraceBlock]


class TemplateFrom(Statement):
    """`template name from 'path';`. Analysis reads the file or folder, and makes an `Example` of it."""

    name: str
    path: str
    path_span: Span


class ExampleLines(TemplateLine):
    """A run of lines between markers, less the last line end. A large file is thus only a few nodes."""

    def span_of(self, start: int, end: int) -> Span:
        return Span(self.span.source, self.span.start + start, self.span.start + end)


class ByteOrderMark(TemplateLine):
    """It has no line end."""


class ExampleFile(BraceBlock):
    """One file of a folder. Its label is empty."""

    number: int  # In the order of the paths.
    path: ExampleLines
    is_executable: bool
    lacks_last_line_end: bool
    as_bytes: str | None  # If it is not UTF-8 and has no marker: what to give if nothing is replaced.
    encoding: str


class Example(Template):
    """Its one item is the block `file`."""

    is_folder: bool
    lacks_last_line_end: bool


class Replacement(Located):
    modifiers: list[str]
    placeholder: str
    value: Expression


class Instruction(Located):
    label: str
    iteration: Iteration | None
    condition: Expression | None
    separator: Expression | None
    steps: list[Replacement | Declare]

    @property
    def replacements(self) -> list[Replacement]:
        return [step for step in self.steps if isinstance(step, Replacement)]


class Render(Statement):
    """The last statement of the function that `instructions for` declares."""

    template: str
    instructions: list[Instruction]


class Broken(Statement):
    """Stands for text with a syntax error, which may have declared or used any of `names`."""

    names: list[str]


def constant_key(node: Expression) -> str | None:
    """The member name, if `node` reads a member whose name is written out."""
    if isinstance(node, Index) and isinstance(node.key, Literal) and isinstance(node.key.value, str):
        return node.key.value
    return None


def is_in_chain(node: Expression) -> bool:
    """Whether it is, or reads from, an optional step that no `Chain` encloses yet."""
    while isinstance(node, Index | Call) and not isinstance(node, OptionalIndex):
        node = node.container if isinstance(node, Index) else node.callee
    return isinstance(node, OptionalIndex)


def lines_in(items: list[TemplateLine | BraceBlock]) -> Iterator[TemplateLine]:
    for item in items:
        yield from lines_in(item.lines) if isinstance(item, BraceBlock) else [item]


def home_named_by(node: Index) -> str | None:
    """`Void` and `NaN` are values, but before `.prototype` they name their types."""
    if constant_key(node) == "prototype" and isinstance(node.container, Literal):
        if node.container.value is VOID:
            return "Void"
        if node.container.value is NAN:
            return "NaN"
    return None


def is_instructions(node: Expression | None) -> bool:
    return isinstance(node, FunctionLiteral) and bool(node.body) and isinstance(node.body[-1], Render)


def is_partial_application(call: Call) -> bool:
    return any(isinstance(argument, Parameter) for argument in call.arguments)
