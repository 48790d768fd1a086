"""What analysis learns about a program.

Times order the events of one function as they are written.
"""

from __future__ import annotations

from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

from jtcc.frontends import trees
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.messages.source import Span


class Placement(Enum):
    """Where a variable lives."""

    FIXED = auto()  # Written once, so it is just a name for that value.
    REGISTER = auto()  # In SSA values.
    SLOT = auto()  # In the frame, because a handler must see what a `try` wrote, or registers ran out.
    CELL = auto()  # On the heap, because closures share it.
    GLOBAL = auto()
    LIBRARY = auto()  # A library name that the program never rebinds.


class Moment(NamedTuple):
    time: int
    calls: int  # How many calls came before.
    effects: int  # How many things came before that could run other code, store a value or leave.


class Write(NamedTuple):
    time: int
    span: Span
    is_loop_step: bool  # It writes the next pass's copy of the variable.


class Variable:
    def __init__(self, name: str, scope: Scope) -> None:
        self.name = name
        self.scope = scope
        self.declared: Moment | None = None  # When its first declaration finishes.
        self.declarations: list[tree.Declare] = []
        self.first_mention: tree.Expression | None = None  # As a declaration.
        self.is_implicit = False  # A parameter, or the variable of a `foreach` or a `catch`.
        self.later_writes: list[Write] = []  # By its own function, after the first declaration.
        self.is_loose = False  # `let?` declared it, so an assignment may change its type.
        self.is_assigned = False
        self.is_assigned_by_inner = False
        self.is_written_in_try = False
        self.is_read = False
        self.may_be_skipped = False  # Code after its declaration can run although that did not.
        self.may_be_used_early = False
        self.is_library_name = False
        self.inner_uses: list[tuple[tree.Name, FunctionInfo]] = []
        self.placement = Placement.REGISTER

    @property
    def only_value(self) -> tree.Expression | None:
        """Its initialiser, if it never holds anything else."""
        is_rebound = self.is_assigned or self.is_implicit or (self.is_library_name and self.may_be_used_early)
        return self.declarations[0].value if len(self.declarations) == 1 and not is_rebound else None


class Scope:
    def __init__(self, parent: Scope | None, function: FunctionInfo, opened: Moment) -> None:
        self.parent = parent
        self.function = function
        self.opened = opened
        self.variables: dict[str, Variable] = {}
        self.templates: dict[str, list[tree.Template]] = {}
        self.hoisted: dict[Variable, None] = {}  # Functions to create on entry.
        self.try_depth = 0
        self.repeats = False  # It is inside a loop of its function.
        self.level: int = parent.level if parent else 0  # How many loops and functions it is inside.

    def outwards(self) -> Iterator[Scope]:
        scope: Scope | None = self
        while scope:
            yield scope
            scope = scope.parent


class FunctionInfo:
    def __init__(self, name: str, surroundings: Scope | None, created: Moment) -> None:
        self.name = name
        self.surroundings = surroundings
        self.written_at = created.time  # In the time of the function around it.
        self.created = created  # Earlier than that, if it is hoisted.
        self.scope = Scope(surroundings, self, Moment(0, 0, 0))
        self.captures: dict[Variable, bool] = {}  # Whether each is shared, as against copied.
        self.own_name: Variable | None = None  # A variable that can only hold this very closure.
        self.is_inside_try = False
        # The method and position that it is an argument of, unless a later argument assigns.
        self.handed_to: tuple[str, int] | None = None
        self.returns: list[tree.Return] = []

    @property
    def parent(self) -> FunctionInfo | None:
        return self.surroundings.function if self.surroundings else None


class TemplateBlock(NamedTuple):
    """The lines from a label's first to its last, or between its braces. No two share an instruction."""

    instruction: tree.Instruction
    pieces: list[Piece]


class LineStart(NamedTuple):
    line: Span


class Lines(NamedTuple):
    """Text of an example file with line ends in it."""

    span: Span


class Cut(NamedTuple):
    """Where a file's path or its text starts, in the one text that a folder is rendered as."""

    facts: int  # As runtime_c/values/example_files.c reads them.


class LineEnd(NamedTuple):
    line: Span


class Slot(NamedTuple):
    replacement: tree.Replacement
    spelling: int  # For `cases`, which of the five.
    margin: str  # The white space that its line starts with.
    ends_line: bool
    span: Span


Piece = str | Lines | LineStart | Cut | LineEnd | Slot | TemplateBlock


def slots_in(pieces: list[Piece]) -> Iterator[Slot]:
    for piece in pieces:
        if isinstance(piece, TemplateBlock):
            yield from slots_in(piece.pieces)
        elif isinstance(piece, Slot):
            yield piece


class Program:
    def __init__(
        self, span: Span, statements: list[tree.Statement], predefined: set[str], is_library: bool = False
    ) -> None:
        self.predefined = predefined  # The names that exist before it declares any.
        self.is_library = is_library
        self.peeks: set[tree.Expression] = set()  # Reads that give way to `?.` or `??` if nothing is there.
        self.span = span
        self.statements = statements
        self.main = FunctionInfo("the main program", None, Moment(0, 0, 0))
        self.all_nodes: list[trees.Node] = []  # With those of the imports. Listed when first needed.
        self.imported: dict[tree.Import, list[tree.Statement]] = {}
        self.functions: dict[tree.FunctionLiteral, FunctionInfo] = {}
        self.scopes: dict[trees.Node, Scope] = {}
        self.variables: dict[tree.Expression, Variable] = {}
        self.all_variables: list[Variable] = []
        self.checked_uses: set[tree.Name] = set()  # Those that may come before the declaration has run.
        self.templates: dict[tree.Render, tree.Template] = {}
        self.renderings: dict[tree.Render, list[Piece]] = {}
        self.visible_names: dict[tree.Index, list[tree.Name]] = {}  # At each `dumpSymbolTable`.
        self.unguarded: list[trees.Located] = []  # Operations that can fail, outside any `try`.
        self.conditions: list[tree.Expression] = []  # Likewise.
        self.discarded: set[tree.Expression] = set()  # Those that stand as statements.
        self.library_names: set[str] = set()
        self.member_names: set[str] = set()
        self.calls_computed_member = False
        # What the program could put in a map, for warnings about members.
        self.given_members: dict[str, list[tree.Expression]] = {}
        self.literal_members: dict[tree.MapLiteral, dict[str, tree.Expression]] = {}
        self.declared_members: set[str | None] = set()  # None stands for a computed key.
        self.gives_computed_member = False  # Under a computed key, a value that might be a function.
        self.reaches_prototype = False  # It holds a type's map of methods as a value, or replaces one.
        self.strings: set[str] = set()  # Those that are values, and so could become keys.
        self.targets: set[tree.Expression] = set()

    def names_library(self, node: tree.Expression) -> bool:
        variable = self.variables.get(node)
        return variable is not None and variable.placement is Placement.LIBRARY
