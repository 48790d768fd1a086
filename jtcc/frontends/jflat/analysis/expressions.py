"""Gives each expression a type. Every mismatch names the types expected and found."""

from jtcc.frontends.jflat.analysis import calls
from jtcc.frontends.jflat.analysis.checker import Checker
from jtcc.frontends.jflat.analysis.classes import resolve_type
from jtcc.frontends.jflat.analysis.model import (
    BOOL,
    CHAR,
    FLOAT,
    INT,
    NULL,
    NUMBERS,
    TEXT,
    UNKNOWN,
    Array,
    Class,
    Type,
    arithmetic_type,
    fits,
)
from jtcc.frontends.jflat.syntax import tree
from jtcc.frontends.lalr import DEEPEST_LEVEL
from jtcc.ir.layouts import BYTE
from jtcc.messages.suggestions import did_you_mean

_LITERAL_TYPES: dict[str, Type] = {
    "int": INT,
    "float": FLOAT,
    "char": CHAR,
    "bool": BOOL,
    "string": TEXT,
    "null": NULL,
}
_CONVERSIONS: dict[tuple[Type, Type], str] = {
    (INT, FLOAT): "`0.0 + i` converts an int",
    (FLOAT, INT): "`0 + f` cuts a float to an int",
    (INT, CHAR): "a sum has the type of its left side, so write the char first, as in `'0' + digit`",
}


def _conversion_hint(node: tree.Expression, found: Type, wanted: Type) -> str | None:
    if (found, wanted) == (INT, FLOAT) and isinstance(node, tree.Literal):
        return f"write `{node.value}.0`"
    if found == TEXT and str(wanted) == "String":
        return "write `String(...)` around it"
    return _CONVERSIONS.get((found, wanted))


def _element_of(type: Type) -> Type:
    return type.element if isinstance(type, Array) else UNKNOWN


class ExpressionChecker(Checker):
    def require(self, node: tree.Expression, found: Type, wanted: Type, accepts_null: bool = True) -> None:
        if not fits(found, wanted) or (found is NULL and not accepts_null):
            self.fail(node, f"expected {wanted}, found {found}", _conversion_hint(node, found, wanted))

    def sizes(self, sizes: list[tree.Expression]) -> None:
        for size in sizes:
            self.operand(size, INT)
        if len(sizes) > DEEPEST_LEVEL:  # Each makes a loop inside that of the one before.
            self.fail(sizes[DEEPEST_LEVEL], f"sized arrays are nested more than {DEEPEST_LEVEL} deep")

    def operand(self, node: tree.Expression, wanted: Type) -> None:
        self.require(node, self.value(node), wanted, accepts_null=False)

    def stored(self, node: tree.Expression, wanted: Type, is_initialiser: bool = False) -> None:
        may_be_array = isinstance(wanted, Array) or wanted is UNKNOWN
        if is_initialiser and may_be_array and isinstance(node, tree.ArrayLiteral):
            self.program.types[node] = wanted
            for element in node.elements:
                self.stored(element, _element_of(wanted), is_initialiser)
            return
        found = self.value(node)
        is_char_code = found is INT and isinstance(node, tree.Literal) and node.value in BYTE.values
        if not (wanted is CHAR and is_char_code):
            self.require(node, found, wanted)

    def expression(self, node: tree.Expression) -> Type:
        type = self.program.types[node] = self._type_of(node)
        return type

    def _type_of(self, node: tree.Expression) -> Type:
        match node:
            case tree.Literal():
                return _LITERAL_TYPES[node.type]
            case tree.This():
                return self.owner
            case tree.Name():
                return self._name(node)
            case tree.Member():
                return self._member(node)
            case tree.Index():
                array = self.value(node.array)
                self.operand(node.index, INT)
                if isinstance(array, Array) or array is UNKNOWN:
                    return _element_of(array)
                return self.fail(node, f"expected an array, found {array}")
            case tree.Call():
                return calls.check_call(self, node)
            case tree.Assign():
                return self._assign(node)
            case tree.Unary(operator="not"):
                self.operand(node.operand, BOOL)
                return BOOL
            case tree.Unary():
                type = self._number(node.operand)
                return INT if type is CHAR else type
            case tree.Binary():
                return self._binary(node)
            case tree.NewArray():
                self.sizes(node.sizes)
                return resolve_type(node.type, self.program, self.diagnostics)
        assert isinstance(node, tree.ArrayLiteral)
        return self._array(node)

    def _name(self, node: tree.Name) -> Type:
        if node.name in self.locals:
            self.program.locals[node] = self.locals[node.name]
            return self.program.types[self.locals[node.name]]
        if node.name in self.program.classes:
            message = f"expected a value, found the class `{node.name}`"
            return self.fail(node, message, "there are no static members")
        if node.name == "super":
            return self.fail(node, "there is no `super`", "give the parent's method a name of its own")
        hint = f"write `this.{node.name}`" if self.owner.field(node.name) else None
        hint = hint or did_you_mean(node.name, [*self.locals, "true", "false"])
        return self.fail(node, f"`{node.name}` is not declared", hint)

    def _member(self, node: tree.Member) -> Type:
        owner = self.value(node.owner)
        if owner is UNKNOWN:
            return UNKNOWN
        if isinstance(owner, Array) and node.name == "length":
            return INT
        if not isinstance(owner, Class):
            return self.fail(node, f"expected an object with a field `{node.name}`, found {owner}")
        if not (field := owner.field(node.name)):
            hint = did_you_mean(node.name, [name for each in owner.ancestry() for name in each.fields])
            if any(method.signature.name == node.name for method in owner.all_methods()):
                hint = f"it is a method, so write `{node.name}()`"
            return self.fail(node, f"class `{owner}` has no field `{node.name}`", hint)
        self.check_access(node, node.name, field.owner, field.node.is_private)
        self.program.fields[node] = field
        return field.type

    def _assign(self, node: tree.Assign) -> Type:
        target = node.target
        type = self.expression(target)
        is_place = isinstance(target, tree.Name | tree.Index) or target in self.program.fields
        if not is_place and type is not UNKNOWN:
            type = self.fail(target, "only a variable, a field or a cell can be assigned")
        if node.operator:
            self.require(node, self._arithmetic(node, type, self.value(node.value)), type)
        else:
            self.stored(node.value, type)
        return type

    def _number(self, node: tree.Expression) -> Type:
        type = self.value(node)
        if type in (*NUMBERS, UNKNOWN):
            return type
        return self.fail(node, f"expected int, float or char, found {type}")

    def _binary(self, node: tree.Binary) -> Type:
        if node.operator in "+-*/%":
            return self._arithmetic(node, self.value(node.left), self.value(node.right))
        for operand in (node.left, node.right):
            if node.operator in ("and", "or"):
                self.operand(operand, BOOL)
            elif node.operator in ("==", "!="):
                self.value(operand)
            else:
                self._number(operand)
        return BOOL

    def _arithmetic(self, node: tree.Binary | tree.Assign, left: Type, right: Type) -> Type:
        if UNKNOWN in (left, right):
            return UNKNOWN
        if result := arithmetic_type(node.operator, left, right):
            return result
        wanted = "ints or chars" if node.operator == "%" else "ints with floats or with chars"
        hint = "`+` joins no strings; `print` takes several arguments" if TEXT in (left, right) else None
        return self.fail(node, f"`{node.operator}` expected {wanted}, found {left} and {right}", hint)

    def _array(self, node: tree.ArrayLiteral) -> Type:
        first, *others = node.elements
        element = self.value(first)
        if node.span.text == "{":
            element = self.fail(node, "`{...}` can only initialise an array variable", "write `[...]`")
        elif element is NULL:
            element = self.fail(first, "the first element gives an array its type, so it cannot be `null`")
        for other in others:
            self.stored(other, element)
        return UNKNOWN if element is UNKNOWN else Array(element)
