"""Types, classes, and what the checker learns about a program."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from jtcc.frontends.jflat.syntax import tree


@dataclass(frozen=True)
class Primitive:
    name: str

    def __str__(self) -> str:
        return self.name


@dataclass(frozen=True)
class Array:
    element: Type

    def __str__(self) -> str:
        return f"{self.element}[]"


class Class:
    def __init__(self, node: tree.Class, is_library: bool) -> None:
        self.node = node
        self.name = node.name
        self.is_library = is_library
        self.parent: Class | None = None
        self.children: list[Class] = []
        self.fields: dict[str, Field] = {}  # Its own, like the next two.
        self.methods: dict[Signature, Method] = {}
        self.constructors: dict[Signature, Method] = {}

    def ancestry(self) -> Iterator[Class]:
        """Itself first."""
        current: Class | None = self
        while current:
            yield current
            current = current.parent

    def family(self) -> list[Class]:
        """Itself and all its descendants, each after its parent."""
        found = [self]
        for each in found:  # It grows meanwhile.
            found += each.children
        return found

    def field(self, name: str) -> Field | None:
        return next((each.fields[name] for each in self.ancestry() if name in each.fields), None)

    def method(self, signature: Signature) -> Method | None:
        return next((each.methods[signature] for each in self.ancestry() if signature in each.methods), None)

    def all_methods(self) -> list[Method]:
        nearest_last = reversed(list(self.ancestry()))
        return list({key: method for each in nearest_last for key, method in each.methods.items()}.values())

    def __str__(self) -> str:
        return self.name


Type = Primitive | Array | Class

INT, FLOAT, CHAR, BOOL, VOID, NULL = map(Primitive, ("int", "float", "char", "bool", "void", "null"))
UNKNOWN = Primitive("?")  # Of what has an error already. It fits everything, so that no more follow.
TEXT = Array(CHAR)
NUMBERS = (INT, FLOAT, CHAR)


def fits(given: Type, wanted: Type) -> bool:
    if isinstance(given, Class):
        return any(each is wanted for each in given.ancestry()) or wanted is UNKNOWN
    return given in (wanted, NULL) or UNKNOWN in (given, wanted) or (given, wanted) == (CHAR, INT)


def arithmetic_type(operator: str, left: Type, right: Type) -> Type | None:
    """The left operand decides."""
    if left not in NUMBERS or right not in NUMBERS:
        return None
    if FLOAT in (left, right) and (operator == "%" or CHAR in (left, right)):
        return None
    return INT if left == right == CHAR else left


class Signature(NamedTuple):
    name: str
    parameters: tuple[Type, ...]

    def __str__(self) -> str:
        return f"{self.name}({', '.join(map(str, self.parameters))})"


@dataclass(eq=False)
class Field:
    owner: Class
    node: tree.Declaration
    type: Type

    @property
    def has_initialiser(self) -> bool:
        return bool(self.node.value or self.node.sizes)


@dataclass(eq=False)
class Method:
    owner: Class
    node: tree.Method
    signature: Signature
    result: Type


class Program:
    main: Method

    def __init__(self) -> None:
        self.classes: dict[str, Class] = {}
        self.fields_and_methods: list[Field | Method] = []  # Repeated ones too, which no class lists.
        self.types: dict[tree.Expression | tree.Declaration, Type] = {}
        self.locals: dict[tree.Name, tree.Declaration] = {}
        self.fields: dict[tree.Member, Field] = {}
        self.callees: dict[tree.Call, Method] = {}  # A call of a built-in has none.

    def classes_parents_first(self) -> list[Class]:
        return [each for root in self.classes.values() if not root.parent for each in root.family()]
