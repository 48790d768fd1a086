"""Warns of operations that throw whenever they are reached.

This needs only what is plain from the text, so the warnings are the same at every optimisation level.
"""

from jtcc.diagnostics import Diagnostics
from jtcc.frontends.jtemplate.analysis.model import Home, Program, Variable
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.ir.types import INT_RANGE, NAN, VOID

_NUMBERS = ("integer", "float")
_ORDERED = (*_NUMBERS, "string")
_ARITHMETIC = ("+", "-", "*", "/", "%")
_LITERAL_TYPES = {bool: "boolean", int: "integer", float: "float", str: "string"}
_NODE_TYPES = {tree.ArrayLiteral: "array", tree.MapLiteral: "map", tree.FunctionLiteral: "function"}


def warn_of_sure_failures(program: Program, diagnostics: Diagnostics) -> None:
    checker = _Checker(program)
    for node in program.unguarded:
        if cause := checker.failure_of(node):
            diagnostics.warning(node.span, f"this always throws: {cause}")
    for condition in program.conditions:
        if checker.type_of(condition) not in (None, "boolean"):
            cause = f"a condition must be a boolean, not {_a(checker.type_of(condition))}"
            diagnostics.warning(condition.span, f"this always throws: {cause}")


def _a(type_name: str | None) -> str:
    return {"void": "void", "NaN": "NaN", "integer": "an integer", "array": "an array"}.get(
        str(type_name), f"a {type_name}"
    )


def _arithmetic_type(operator: str, left: str | None, right: str | None) -> str | None:
    if operator == "+" and "string" in (left, right):
        return "string"
    if left == right == "integer":
        return "integer"
    return "float" if left in _NUMBERS and right in _NUMBERS and operator != "%" else None


def _integer_of(node: tree.Expression) -> int | None:
    return node.value if isinstance(node, tree.Literal) and type(node.value) is int else None


class _Checker:
    def __init__(self, program: Program) -> None:
        self.program = program
        self.types: dict[tree.Expression | Variable, str | None] = {}

    def type_of(self, subject: tree.Expression | Variable) -> str | None:
        if subject not in self.types:
            self.types[subject] = None  # A variable may be declared in terms of itself.
            self.types[subject] = self._find_type(subject)
        return self.types[subject]

    def _find_type(self, node: tree.Expression | Variable) -> str | None:
        match node:
            case Variable():
                if node.is_implicit or node.name in self.program.library_names:
                    return None
                types = {self.type_of(declaration.value) for declaration in node.declarations}
                return types.pop() if len(types) == 1 else None
            case tree.Literal():
                return (
                    "void"
                    if node.value is VOID
                    else "NaN"
                    if node.value is NAN
                    else _LITERAL_TYPES[type(node.value)]
                )
            case tree.Name() if node in self.program.variables:
                return self.type_of(self.program.variables[node])
            case tree.Binary() if node.operator in _ARITHMETIC:
                return _arithmetic_type(node.operator, self.type_of(node.left), self.type_of(node.right))
            case tree.Binary() | tree.Unary(operator="!"):
                return "boolean"
            case tree.Unary():
                return _arithmetic_type("-", "integer", self.type_of(node.operand))
            case tree.Declare():
                return self.type_of(node.value)
        return _NODE_TYPES.get(type(node))

    def failure_of(self, node: tree.Located) -> str | None:
        match node:
            case tree.Binary():
                return self._operator_failure(node.operator, node.left, node.right)
            case tree.Unary(operator="-") if self.type_of(node.operand) not in (None, *_NUMBERS):
                return f"{_a(self.type_of(node.operand))} cannot be negated"
            case tree.Assign() | tree.Declare() if not isinstance(node.target, tree.Name | tree.Index):
                return "only a variable, a member or an element can be assigned"
            case tree.Assign():
                return self._assignment_failure(node)
            case tree.Index():
                return self._index_failure(node)
            case tree.Call() if not tree.is_partial_application(node):
                return self._call_failure(node)
            case tree.Iteration() if self.type_of(node.collection) not in (None, "array", "map"):
                return f"`foreach` needs an array or a map, not {_a(self.type_of(node.collection))}"
        return None

    def _operator_failure(self, operator: str, left: tree.Expression, right: tree.Expression) -> str | None:
        types = self.type_of(left), self.type_of(right)
        if operator in ("/", "%") and _integer_of(right) == 0 and (operator == "%" or types[0] == "integer"):
            return "division by zero"
        if None in types or operator in ("==", "!=", "&&", "||"):
            return None
        if operator not in _ARITHMETIC:
            is_ordered = types[0] in _ORDERED and types[1] in _ORDERED
            return None if is_ordered else f"{_a(types[0])} and {_a(types[1])} have no order"
        if _arithmetic_type(operator, *types) is None:
            return f"`{operator}` does not apply to {_a(types[0])} and {_a(types[1])}"
        first, second = _integer_of(left), _integer_of(right)
        if first is None or second is None or operator == "%":
            return None
        results = {"+": first + second, "-": first - second, "*": first * second, "/": first // (second or 1)}
        return None if results[operator] in INT_RANGE else "the result does not fit in 64 bits"

    def _assignment_failure(self, node: tree.Assign) -> str | None:
        old, new = self.type_of(node.target), self.type_of(node.value)
        if node.operator:
            if cause := self._operator_failure(node.operator, node.target, node.value):
                return cause
            new = _arithmetic_type(node.operator, old, new)
        if old and new and old != new and isinstance(node.target, tree.Name):
            return f"`{node.target.name}` holds {_a(old)}, and only `let` can make it {_a(new)}"
        return None

    def _index_failure(self, node: tree.Index) -> str | None:
        container, key = self.type_of(node.container), self.type_of(node.key)
        if tree.home_named_by(node):
            return None
        if container not in (None, "array", "map"):
            return f"{_a(container)} has no members"
        if container == "array" and key not in (None, "integer"):
            return f"an array's index must be an integer, not {_a(key)}"
        if container == "map" and key not in (None, "integer", "string"):
            return f"a key must be a string or an integer, not {_a(key)}"
        return None

    def _call_failure(self, node: tree.Call) -> str | None:
        callee: tree.Expression | None = node.callee
        if self.type_of(node.callee) not in (None, "function"):
            return f"{_a(self.type_of(node.callee))} cannot be called"
        variable = self.program.variables.get(node.callee)
        if variable and variable.home is not Home.LIBRARY:
            callee = variable.only_value
        if not isinstance(callee, tree.FunctionLiteral):
            return None
        is_variadic = any(parameter.is_variadic for parameter in callee.parameters)
        needed, given = len(callee.parameters) - is_variadic, len(node.arguments)
        if given == needed or (is_variadic and given > needed):
            return None
        amount = f"{'at least ' * is_variadic}{needed} argument{'s' * (needed != 1)}"
        return f"the function takes {amount}, not {given}"
