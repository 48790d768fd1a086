"""Checks the statements of each method, and the initialisers of each field."""

from jtcc.frontends.jflat.analysis.classes import resolve_type
from jtcc.frontends.jflat.analysis.expressions import ExpressionChecker
from jtcc.frontends.jflat.analysis.model import BOOL, UNKNOWN, VOID, Method, Program
from jtcc.frontends.jflat.syntax import tree
from jtcc.frontends.lalr import DEEPEST_LEVEL
from jtcc.messages.diagnostics import Diagnostics


def check_bodies(program: Program, diagnostics: Diagnostics) -> None:
    for member in program.fields_and_methods:
        if isinstance(member, Method):
            _MethodChecker(program, member, diagnostics).check()
        else:
            _check_initialiser(ExpressionChecker(program, member.owner, diagnostics), member.node)


def _check_initialiser(checker: ExpressionChecker, node: tree.Declaration) -> None:
    checker.sizes(node.sizes)
    if node.value:
        checker.stored(node.value, checker.program.types[node], is_initialiser=True)
        _check_sizes(checker, node.value, node.sizes)


def _check_sizes(checker: ExpressionChecker, value: tree.Expression, sizes: list[tree.Expression]) -> None:
    if not sizes:
        return
    size = sizes[0]
    if not isinstance(size, tree.Literal) or size.type != "int":
        checker.fail(size, "with an initialiser, a size must be an int literal", "leave the size out")
    elif not isinstance(value, tree.ArrayLiteral):
        checker.fail(value, f"expected a list of {size.value} elements", "leave the size out")
    elif len(value.elements) != size.value:
        checker.fail(value, f"expected {size.value} elements, found {len(value.elements)}")
    else:
        for element in value.elements:
            _check_sizes(checker, element, sizes[1:])


class _MethodChecker(ExpressionChecker):
    def __init__(self, program: Program, method: Method, diagnostics: Diagnostics) -> None:
        super().__init__(program, method.owner, diagnostics)
        self.method = method
        self.loop_depth = 0
        self.has_return = False

    def check(self) -> None:
        node, result = self.method.node, self.method.result
        for parameter in node.parameters:
            self._declare(parameter)
        self._statement(node.body)
        if result not in (VOID, UNKNOWN) and not self.has_return:
            self.fail(node, f"`{node.name}` has no `return`, but must give {result}")

    def _declare(self, node: tree.Declaration) -> None:
        if (first := self.locals.setdefault(node.name, node)) is not node:
            self.fail(node, f"`{node.name}` is already declared", f"it is on line {first.span.line}")

    def _end_scope(self, outer_count: int) -> None:
        while len(self.locals) > outer_count:
            self.locals.popitem()

    def _in_own_scope(self, *nodes: tree.Statement) -> None:
        outer_count = len(self.locals)
        for node in nodes:
            self._statement(node)
        self._end_scope(outer_count)

    def _statement(self, node: tree.Statement) -> None:
        match node:
            case tree.Evaluate():
                self.expression(node.expression)
            case tree.Declaration():
                self.program.types[node] = resolve_type(node.type, self.program, self.diagnostics)
                _check_initialiser(self, node)
                self._declare(node)
            case tree.Block():
                self._in_own_scope(*node.statements)
            case tree.If():
                self.operand(node.condition, BOOL)
                for branch in filter(None, [node.if_true, node.if_false]):
                    self._in_own_scope(branch)
            case tree.Loop():
                self._loop(node)
            case tree.Jump() if not self.loop_depth:
                self.fail(node, f"`{node.keyword}` is not inside a loop")
            case tree.Return():
                self._return(node)
            case tree.Broken():
                self.has_return = True

    def _loop(self, node: tree.Loop) -> None:
        outer_count = len(self.locals)
        for part in filter(None, [node.start, node.step]):
            self._statement(part)
        if node.condition:
            self.operand(node.condition, BOOL)
        self.loop_depth += 1
        if self.loop_depth == DEEPEST_LEVEL + 1:
            self.fail(node, f"loops are nested more than {DEEPEST_LEVEL} deep")
        self._statement(node.body)
        self.loop_depth -= 1
        self._end_scope(outer_count)

    def _return(self, node: tree.Return) -> None:
        self.has_return, wanted = True, self.method.result
        if node.value is None:
            if wanted not in (VOID, UNKNOWN):
                self.fail(node, f"expected {wanted}, found no value")
        elif wanted is VOID:
            self.fail(node.value, f"expected no value, found {self.expression(node.value)}")
        else:
            self.require(node.value, self.value(node.value), wanted)
