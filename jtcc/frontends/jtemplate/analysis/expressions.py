"""Walks expressions: binds their names, and notes what later checks need. `resolve.py` adds statements."""

from jtcc.frontends import trees
from jtcc.frontends.jtemplate.analysis.model import FunctionInfo, Program, Scope
from jtcc.frontends.jtemplate.analysis.names import Names
from jtcc.frontends.jtemplate.library.declarations import HOMES
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.frontends.lalr import DEEPEST_LEVEL, Token
from jtcc.ir.types import INT_RANGE
from jtcc.messages.diagnostics import Diagnostics
from jtcc.messages.source import Span


def names_a_prototype(node: tree.Expression) -> bool:
    """Whether it is such as `String.prototype`."""
    if not isinstance(node, tree.Index) or tree.constant_key(node) != "prototype":
        return False
    is_type = isinstance(node.container, tree.Name) and node.container.name in HOMES
    return is_type or tree.home_named_by(node) is not None


class ExpressionWalker:
    """For the code of one function."""

    def __init__(self, program: Program, function: FunctionInfo, diagnostics: Diagnostics) -> None:
        self.program = program
        self.diagnostics = diagnostics
        self.names = Names(program, function)
        self.inner_functions: list[tree.FunctionLiteral] = []  # Their bodies wait until this one is done.
        self.is_inside_try = function.is_inside_try

    def may_fail(self, node: trees.Located) -> None:
        if not self.is_inside_try:
            self.program.unguarded.append(node)

    def add_level(self, scope: Scope, span: Span) -> None:
        """Of loops and functions. Compile time grows with the square of their depth."""
        scope.level += 1
        if scope.level == DEEPEST_LEVEL + 1:
            self.diagnostics.error(span, f"loops and functions are nested more than {DEEPEST_LEVEL} deep")

    def condition(self, node: tree.Expression) -> None:
        self.expression(node)
        self._expect_boolean(node)

    def _expect_boolean(self, node: tree.Expression) -> None:
        if not self.is_inside_try:
            self.program.conditions.append(node)

    def conditionally(self, node: tree.Expression) -> None:
        outer, self.names.conditional_scope = self.names.conditional_scope, self.names.scope
        self.expression(node)
        self.names.conditional_scope = outer

    def expression(self, node: tree.Expression, name: str = "a function") -> None:
        """`name` is what to call it in a call chain, should it be a function."""
        match node:
            case tree.Literal():
                if type(node.value) is int and node.value not in INT_RANGE:
                    hint = "add a point to make it a float"
                    self.diagnostics.error(node.span, "this integer does not fit in 64 bits", hint)
                elif isinstance(node.value, str):
                    self.program.strings.add(node.value)
            case tree.Name():
                self.names.read(node)
                self.names.effects += 1
            case tree.FunctionLiteral():
                function = FunctionInfo(name, self.names.scope, self.names.now())
                self.program.functions[node] = function
                function.is_inside_try = self.is_inside_try
                self.add_level(function.scope, node.span)
                self.inner_functions.append(node)
            case tree.ArrayLiteral():
                for element in node.elements:
                    self.expression(element)
            case tree.MapLiteral():
                self._map(node)
            case tree.Declare() if isinstance(node.target, tree.Name):
                self.expression(node.value, node.target.name)
                self.names.declare(node.target, node)
            case _:
                self._operation(node)
                self.may_fail(node)
                self.names.effects += 1

    def _map(self, node: tree.MapLiteral) -> None:
        members = self.program.literal_members[node] = {}
        for entry in node.entries:
            if entry.key in members:
                self.diagnostics.warning(
                    "repeated-key", entry.span, f"key `{entry.key}` is repeated; its last value is kept"
                )
            members[entry.key] = entry.value
            self.program.given_members.setdefault(entry.key, []).append(entry.value)
            if isinstance(entry.span, Token) and entry.span.kind == "INTEGER":
                self.expression(tree.Literal(entry.span, int(entry.key)))
            self.expression(entry.value, entry.key)

    def _operation(self, node: tree.Expression) -> None:
        match node:
            case tree.Binary(operator="&&" | "||"):
                self.condition(node.left)
                self.conditionally(node.right)
                self._expect_boolean(node.right)
            case tree.Binary():
                self.expression(node.left)
                self.expression(node.right)
            case tree.Index():
                self._index(node)
            case tree.Chain():
                self.conditionally(node.last)
            case tree.Fallback():
                self.program.peeks.add(node.value.last if isinstance(node.value, tree.Chain) else node.value)
                self.expression(node.value)
                self.conditionally(node.otherwise)
            case tree.Call():
                self._call(node)
            case tree.Assign() | tree.Declare():
                self._store(node)
            case tree.Unary(operator="!"):
                self.condition(node.operand)
            case tree.Unary():
                self.expression(node.operand)
            case tree.Conditional():
                self.condition(node.condition)
                self.conditionally(node.if_true)
                self.conditionally(node.if_false)

    def _index(self, node: tree.Index) -> None:
        if isinstance(node, tree.OptionalIndex):
            self.program.peeks.add(node)
        had_reached = self.program.reaches_prototype
        self.expression(node.container)
        key = tree.constant_key(node)
        if names_a_prototype(node.container):  # Only one member of it is used.
            self.program.reaches_prototype = had_reached
        self.program.reaches_prototype |= names_a_prototype(node)
        if key is None:
            self.expression(node.key)
        else:
            self.program.member_names.add(key)
        if home := tree.home_named_by(node):
            self.program.library_names.add(home)
        if key == "dumpSymbolTable":
            self.program.visible_names[node] = [tree.Name(node.span, name) for name in self.names.visible()]
            for name in self.program.visible_names[node]:
                self.names.read(name)

    def _call(self, node: tree.Call) -> None:
        if isinstance(node.callee, tree.Index):
            self._index(node.callee)
            self.program.calls_computed_member |= not isinstance(node.callee.key, tree.Literal)
        else:
            self.expression(node.callee)
        open_names = set()
        for argument in node.arguments:
            if not isinstance(argument, tree.Parameter):
                self.expression(argument)
                continue
            if argument.is_variadic and (argument is not node.arguments[-1] or argument.name in open_names):
                message = f"`@{argument.name}...` must stand once, as the last argument"
                self.diagnostics.error(argument.span, message)
            open_names.add(argument.name)
        if not open_names:  # A partial application runs nothing yet.
            self.names.calls += 1
            self._note_callbacks(node)

    def _note_callbacks(self, node: tree.Call) -> None:
        method = tree.constant_key(node.callee)
        for position, argument in enumerate(node.arguments):
            if method and isinstance(argument, tree.FunctionLiteral):
                later = [
                    each for each in node.arguments[position:] if not isinstance(each, tree.FunctionLiteral)
                ]
                if not any(isinstance(each, tree.Assign | tree.Declare) for each in trees.walk(later)):
                    self.program.functions[argument].handed_to = method, position

    def _note_member_store(self, node: tree.Assign | tree.Declare) -> None:
        program, key = self.program, tree.constant_key(node.target)
        program.targets.add(node.target)
        if key is not None:
            program.given_members.setdefault(key, []).append(node.value)
        is_plain_data = isinstance(node.value, tree.Literal | tree.Binary | tree.ArrayLiteral)
        program.gives_computed_member |= key is None and not is_plain_data
        if isinstance(node, tree.Declare):
            program.declared_members.add(key)

    def _store(self, node: tree.Assign | tree.Declare) -> None:
        target = node.target
        if isinstance(target, tree.Chain) or tree.is_in_chain(target):
            self.diagnostics.error(target.span, "`?.` only reads, so this cannot be assigned")
        if not isinstance(target, tree.Name):
            self._note_member_store(node)
            self.expression(target)
            self.expression(node.value, tree.constant_key(target) or "a function")
            return
        # The target is bound first, since the value could declare the same name.
        variable = self.names.use(target)
        if variable and isinstance(node, tree.Assign) and node.operator:
            variable.is_read = True
        self.expression(node.value, target.name)
        self.names.assign(target, variable)
