"""The types that follow from the text alone. Warnings rest on these, so they are the same at every level."""

from jtcc.frontends.jtemplate.analysis.model import Placement, Program, Variable
from jtcc.frontends.jtemplate.library.declarations import BY_PATH, HOMES, MAP_NAMES
from jtcc.frontends.jtemplate.library.signature import LibraryFunction
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.frontends.jtemplate.syntax.grammar import ARITHMETIC, BIT_OPERATORS
from jtcc.ir.builder import boxed
from jtcc.ir.types import Kind, kind_name

UNKNOWN = 0
HOME_OF = {kind: name for name, kind in HOMES.items()}
_NODE_KINDS = {
    tree.ArrayLiteral: Kind.ARRAY,
    tree.MapLiteral: Kind.MAP,
    tree.FunctionLiteral: Kind.FUNCTION,
    tree.Arrow: Kind.FUNCTION,
}


def with_article(kind: int) -> str:
    name = kind_name(kind)
    if kind & (Kind.VOID | Kind.NAN):
        return name
    return f"an {name}" if name[0] in "ai" else f"a {name}"


def arithmetic_kind(operator: str, left: int, right: int) -> int:
    if operator == "+" and Kind.STRING in (left, right):
        return Kind.STRING
    if left == right == Kind.INT:
        return Kind.INT
    takes_floats = operator != "%" and operator not in BIT_OPERATORS
    return Kind.FLOAT if left & Kind.NUMBER and right & Kind.NUMBER and takes_floats else UNKNOWN


def _common(kinds: list[int]) -> int:
    return kinds[0] if len(set(kinds)) == 1 else UNKNOWN


class EvidentTypes:
    def __init__(self, program: Program) -> None:
        self.program = program
        self._kinds: dict[tree.Expression | Variable, int] = {}
        self._results: dict[tree.FunctionLiteral, int] = {}

    def kind_of(self, subject: tree.Expression | Variable) -> int:
        if subject not in self._kinds:
            self._kinds[subject] = UNKNOWN  # A variable may be declared in terms of itself.
            self._kinds[subject] = self._find_kind(subject)
        return self._kinds[subject]

    def library_name(self, node: tree.Expression) -> str | None:
        return self.program.variables[node].name if self.program.names_library(node) else None

    def callee_of(self, call: tree.Call) -> tree.FunctionLiteral | LibraryFunction | None:
        node, key = call.callee, tree.constant_key(call.callee)
        if isinstance(node, tree.Index) and key is not None:
            return self._method(node.container, key)
        if name := self.library_name(node):
            return BY_PATH.get(name)
        value = self.program.variables[node].only_value if node in self.program.variables else node
        return value if isinstance(value, tree.FunctionLiteral) else None

    def _method(self, receiver: tree.Expression, key: str) -> tree.FunctionLiteral | LibraryFunction | None:
        given = self.program.given_members.get(key, [])
        if self.program.gives_computed_member:
            return None
        if not given:
            if self.program.reaches_prototype and not self.library_name(receiver):
                return None
            owner = self.library_name(receiver) or f"{HOME_OF.get(self.kind_of(receiver))}.prototype"
            return BY_PATH.get(f"{owner}.{key}")
        is_only_one = len(given) == 1 and not any(function.name == key for function in BY_PATH.values())
        return given[0] if is_only_one and isinstance(given[0], tree.FunctionLiteral) else None

    def _find_kind(self, node: tree.Expression | Variable) -> int:
        match node:
            case Variable(name="args", placement=Placement.LIBRARY):
                return Kind.ARRAY
            case Variable(placement=Placement.LIBRARY) if node.name in MAP_NAMES:
                return Kind.MAP
            case Variable(is_loose=True):
                return UNKNOWN
            case Variable() if not node.is_implicit and node.name not in self.program.library_names:
                return _common([self.kind_of(declaration.value) for declaration in node.declarations])
            case tree.Literal():
                return boxed(node.value).kind
            case tree.Name() if node in self.program.variables:
                return self.kind_of(self.program.variables[node])
            case tree.Binary() if node.operator in ARITHMETIC:
                return arithmetic_kind(node.operator, self.kind_of(node.left), self.kind_of(node.right))
            case tree.Binary() | tree.Unary() if node.operator in (*BIT_OPERATORS, "~"):
                return Kind.INT
            case tree.Binary() | tree.Unary(operator="!"):
                return Kind.BOOL
            case tree.Unary():
                return arithmetic_kind("-", Kind.INT, self.kind_of(node.operand))
            case tree.Declare() | tree.Assign(operator=""):
                return self.kind_of(node.value)
            case tree.Conditional():
                return _common([self.kind_of(node.if_true), self.kind_of(node.if_false)])
            case tree.Index() if given := self._only_initialised(node):
                return self.kind_of(given)
            case tree.Call() if tree.is_partial_application(node):
                return Kind.FUNCTION
            case tree.Call():
                return self._result(self.callee_of(node))
        return _NODE_KINDS.get(type(node), UNKNOWN)

    def _only_initialised(self, node: tree.Index) -> tree.Expression | None:
        """For `m.key`: its value in the literal that `m` is, if no `let` anywhere can change its type."""
        variable, key = self.program.variables.get(node.container), tree.constant_key(node)
        literal = variable.only_value if variable else None
        if key is None or not isinstance(literal, tree.MapLiteral):
            return None
        may_be_redeclared = key in self.program.declared_members or None in self.program.declared_members
        return None if may_be_redeclared else self.program.literal_members[literal].get(key)

    def _kind_rendered_by(self, function: tree.FunctionLiteral) -> int:
        render = function.body[-1]
        template = self.program.templates.get(render) if isinstance(render, tree.Render) else None
        if isinstance(template, tree.Example) and template.is_folder:
            return Kind.ARRAY
        return Kind.STRING if template else UNKNOWN

    def _result(self, callee: tree.FunctionLiteral | LibraryFunction | None) -> int:
        if not isinstance(callee, tree.FunctionLiteral):
            return callee.result_kinds if callee and callee.result_kinds.bit_count() == 1 else UNKNOWN
        if callee not in self._results:
            self._results[callee] = UNKNOWN
            returns = self.program.functions[callee].returns
            kinds = [self.kind_of(each.value) if each.value else Kind.VOID for each in returns]
            may_reach_end = not callee.body or not isinstance(callee.body[-1], tree.Return | tree.Throw)
            if tree.is_instructions(callee):
                kinds.append(self._kind_rendered_by(callee))
            elif may_reach_end:
                kinds.append(UNKNOWN if returns else Kind.VOID)
            self._results[callee] = _common(kinds)
        return self._results[callee]
