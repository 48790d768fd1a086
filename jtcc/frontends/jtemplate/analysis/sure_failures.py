"""Warns of operations that throw whenever they are reached."""

from typing import NamedTuple

from jtcc.frontends import trees
from jtcc.frontends.jtemplate.analysis.evident_types import (
    HOME_OF,
    EvidentTypes,
    arithmetic_kind,
    with_article,
)
from jtcc.frontends.jtemplate.analysis.model import Program
from jtcc.frontends.jtemplate.library.declarations import BY_PATH
from jtcc.frontends.jtemplate.library.signature import LibraryFunction
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.frontends.jtemplate.syntax.grammar import ARITHMETIC, BIT_OPERATORS
from jtcc.ir.types import INT_RANGE, Kind
from jtcc.messages.diagnostics import Diagnostics

_ORDERED = Kind.NUMBER | Kind.STRING
_TESTS = {Kind.INT: "x != 0", Kind.FLOAT: "x != 0.0", Kind.STRING: "x != ''", Kind.ARRAY: "x.length() > 0"}


class Failure(NamedTuple):
    cause: str
    hint: str | None = None
    culprit: trees.Located | None = None  # If it is only a part of the operation.


def warn_of_sure_failures(program: Program, diagnostics: Diagnostics) -> None:
    checker = _Checker(program)
    found = [(node, checker.failure_of(node)) for node in program.unguarded]
    found += [(node, checker.condition_failure(node)) for node in program.conditions]
    for node, failure in found:
        if failure:
            culprit = failure.culprit or node
            diagnostics.warning(
                "always-throws", culprit.span, f"this always throws: {failure.cause}", failure.hint
            )


def _integer_of(node: tree.Expression) -> int | None:
    return node.value if isinstance(node, tree.Literal) and type(node.value) is int else None


def _is_name(node: tree.Expression, name: str) -> bool:
    return isinstance(node, tree.Name) and node.name == name


class _Checker(EvidentTypes):
    def _is_not(self, node: tree.Expression, kinds: int) -> bool:
        return bool(self.kind_of(node) & ~kinds)

    def _described(self, node: tree.Expression) -> str:
        return with_article(self.kind_of(node))

    def condition_failure(self, node: tree.Expression) -> Failure | None:
        if not self._is_not(node, Kind.BOOL):
            return None
        hint = f"compare it, as in `{_TESTS.get(self.kind_of(node), 'x != Void')}`"
        cause = f"a condition must be a boolean, not {self._described(node)}"
        return Failure(cause, "`=` assigns; `==` compares" if isinstance(node, tree.Assign) else hint)

    def failure_of(self, node: trees.Located) -> Failure | None:
        match node:
            case tree.Index(container=before) | tree.Call(callee=before) if tree.is_in_chain(before):
                return None  # It may be skipped.
            case tree.Binary():
                return self._operator_failure(node.operator, node.left, node.right)
            case tree.Unary(operator="-") if self._is_not(node.operand, Kind.NUMBER):
                return Failure(f"{self._described(node.operand)} cannot be negated")
            case tree.Unary(operator="~") if self._is_not(node.operand, Kind.INT):
                return Failure(f"`~` does not apply to {self._described(node.operand)}")
            case tree.Assign(target=tree.ArrayLiteral()) | tree.Declare(target=tree.ArrayLiteral()):
                return Failure("there is no destructuring", "assign each variable by itself")
            case tree.Assign() | tree.Declare() if not isinstance(
                node.target, tree.Name | tree.Index | tree.Chain
            ):
                return Failure("only a variable, a member or an element can be assigned")
            case tree.Assign():
                return self._assignment_failure(node)
            case tree.Index() if not tree.home_named_by(node):
                return self._index_failure(node)
            case tree.Call() if not tree.is_partial_application(node):
                return self._call_failure(node)
            case tree.Iteration() if self._is_not(node.collection, Kind.CONTAINER):
                kind = self.kind_of(node.collection)
                hint = "`text.split('')` gives the characters" if kind == Kind.STRING else None
                cause = f"`foreach` needs an array or a map, not {with_article(kind)}"
                return Failure(cause, hint, node.collection)
        return None

    def _operator_failure(
        self, operator: str, left: tree.Expression, right: tree.Expression
    ) -> Failure | None:
        kinds = self.kind_of(left), self.kind_of(right)
        if operator in ("/", "%") and _integer_of(right) == 0 and (operator == "%" or kinds[0] == Kind.INT):
            return Failure("division by zero")
        if operator in ("<<", ">>", ">>>") and (_integer_of(right) or 0) < 0:
            return Failure("the count of a shift cannot be negative")
        if not all(kinds) or operator in ("==", "!=", "===", "!==", "&&", "||"):
            return None
        operands = " and ".join(map(with_article, kinds))
        if operator not in ARITHMETIC + BIT_OPERATORS:
            is_ordered = kinds[0] & _ORDERED and kinds[1] & _ORDERED
            return None if is_ordered else Failure(f"{operands} have no order")
        if not arithmetic_kind(operator, *kinds):
            return Failure(f"`{operator}` does not apply to {operands}")
        first, second = _integer_of(left), _integer_of(right)
        if first is None or second is None or operator not in "+-*/":
            return None
        results = {"+": first + second, "-": first - second, "*": first * second, "/": first // (second or 1)}
        return None if results[operator] in INT_RANGE else Failure("the result does not fit in 64 bits")

    def _assignment_failure(self, node: tree.Assign) -> Failure | None:
        old, new = self.kind_of(node.target), self.kind_of(node.value)
        if node.operator:
            if failure := self._operator_failure(node.operator, node.target, node.value):
                return failure
            new = arithmetic_kind(node.operator, old, new)
        if not old or not new or old == new:
            return None
        name = node.target.name if isinstance(node.target, tree.Name) else tree.constant_key(node.target)
        hint = "start it as a float, such as `0.0`" if (old, new) == (Kind.INT, Kind.FLOAT) else None
        held, wanted = with_article(old), with_article(new)
        if old == Kind.VOID:
            cure = (
                f"declare it with `let? {name}`" if isinstance(node.target, tree.Name) else "write `let` here"
            )
            hint = f"start it with {wanted}, or {cure}"
        return Failure(f"`{name}` holds {held}, and only `let` can make it {wanted}", hint)

    def _index_failure(self, node: tree.Index) -> Failure | None:
        container, key, name = self.kind_of(node.container), self.kind_of(node.key), tree.constant_key(node)
        if container == Kind.VOID and isinstance(node, tree.OptionalIndex):
            return None
        hint = "write `text.charAt(index)`" if (container, name) == (Kind.STRING, None) else None
        if f"{HOME_OF.get(container)}.prototype.{name}" in BY_PATH:
            hint = f"`{name}` is a method, so call it: `{name}()`"
        if container & ~Kind.CONTAINER or (container == Kind.ARRAY and hint):
            return Failure(f"{with_article(container)} has no members", hint)
        if container == Kind.ARRAY and key & ~Kind.INT:
            return Failure(f"an array's index must be an integer, not {with_article(key)}")
        if container == Kind.MAP and key & ~(Kind.INT | Kind.STRING):
            return Failure(f"a key must be a string or an integer, not {with_article(key)}")
        return None

    def _call_failure(self, node: tree.Call) -> Failure | None:
        if not isinstance(node.callee, tree.Index) and self._is_not(node.callee, Kind.FUNCTION):
            hint = "`'' + value` converts to text" if self.library_name(node.callee) == "String" else None
            return Failure(f"{self._described(node.callee)} cannot be called", hint)
        callee = self.callee_of(node)
        if isinstance(callee, LibraryFunction):
            return self._library_failure(node, callee)
        if callee is None:
            return None
        is_variadic = any(parameter.is_variadic for parameter in callee.parameters)
        needed = len(callee.parameters) - is_variadic
        listed = ", ".join(each.name + "..." * each.is_variadic for each in callee.parameters)
        hint = f"it is declared on line {callee.span.line}, with ({listed})"
        most = None if is_variadic else needed
        return _count_failure(node, needed, most, hint) or self._test_failure(node, callee)

    def _test_failure(self, node: tree.Call, callee: tree.FunctionLiteral) -> Failure | None:
        """An argument that the function tests as a condition before it does anything else."""
        match callee.body[:1]:
            case [tree.If(condition=test) | tree.Return(value=tree.Conditional(condition=test))]:
                tested = test.operand if isinstance(test, tree.Unary) and test.operator == "!" else test
                for parameter, argument in zip(callee.parameters, node.arguments, strict=False):
                    if parameter.is_variadic or not _is_name(tested, parameter.name):
                        continue
                    if failure := self.condition_failure(argument):
                        hint = f"line {test.span.line} tests `{parameter.name}`"
                        return Failure(failure.cause, hint, argument)
        return None

    def _library_failure(self, node: tree.Call, callee: LibraryFunction) -> Failure | None:
        parameters, hint = callee.parameters, f"it is `{callee.usage}`"
        has_optional = any(accepts.is_optional for accepts in parameters.values())
        most = None if callee.is_variadic and not has_optional else len(parameters)
        if failure := _count_failure(node, len(parameters) - callee.is_variadic, most, hint):
            return failure
        single = [*parameters.items()][: most or -1]  # Less a last one that takes all the rest.
        for (name, accepts), argument in zip(single, node.arguments, strict=False):
            if self._is_not(argument, accepts.kinds):
                cause = f"`{name}` must be {accepts.description}, not {self._described(argument)}"
                return Failure(cause, hint, argument)
        return None


def _count_failure(node: tree.Call, least: int, most: int | None, hint: str) -> Failure | None:
    given = len(node.arguments)
    if least <= given and (most is None or given <= most):
        return None
    if most is None:
        amount = f"at least {least}"
    elif least == most:
        amount = str(least)
    else:
        amount = f"{least} or {most}"
    noun = "argument" if (most or least) == 1 else "arguments"
    return Failure(f"the function takes {amount} {noun}, not {given}", hint)
