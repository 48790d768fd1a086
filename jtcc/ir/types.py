"""Kinds say what a value is at run time. Types say how the IR holds it."""

from __future__ import annotations

INT_RANGE = range(-(2**63), 2**63)


class Kind:
    """Each is one bit, so that `|` makes a set of kinds. The position of the bit is the run-time tag."""

    ABSENT = 1 << 0
    VOID = 1 << 1
    NAN = 1 << 2
    BOOL = 1 << 3
    INT = 1 << 4
    FLOAT = 1 << 5
    STRING = 1 << 6
    ARRAY = 1 << 7
    MAP = 1 << 8
    FUNCTION = 1 << 9
    CELL = 1 << 10
    HANDLE = 1 << 11  # Only the runtime looks inside one.

    NUMBER = INT | FLOAT
    CONTAINER = ARRAY | MAP
    POINTER = STRING | CONTAINER | FUNCTION | CELL | HANDLE
    ANY = (HANDLE << 1) - 1


_KIND_NAMES = (
    "absent",
    "void",
    "nan",
    "bool",
    "int",
    "float",
    "string",
    "array",
    "map",
    "function",
    "cell",
    "handle",
)


def tag_of(kind: int) -> int:
    return kind.bit_length() - 1


def each_kind(kinds: int) -> list[int]:
    if kinds & Kind.ANY == kinds & -kinds:  # One kind, or none.
        return [kinds & Kind.ANY] if kinds else []
    return [1 << tag for tag in range(len(_KIND_NAMES)) if kinds >> tag & 1]


def kind_name(kind: int) -> str:
    """As the runtime's messages name it."""
    return {Kind.NAN: "NaN", Kind.BOOL: "boolean", Kind.INT: "integer"}.get(kind) or _KIND_NAMES[tag_of(kind)]


def format_kinds(kinds: int) -> str:
    return "any" if kinds == Kind.ANY else "|".join(_KIND_NAMES[tag_of(kind)] for kind in each_kind(kinds))


class Type:
    __slots__ = ("kinds", "name")

    def __init__(self, name: str, kinds: int) -> None:
        self.name = name
        self.kinds = kinds

    def __repr__(self) -> str:
        return self.name


NONE = Type("none", 0)  # The result of an operation that has none.
OPAQUE = Type("opaque", 0)  # An address that only the runtime understands.
REFERENCE = Type("reference", 0)  # A record, a packed array or null. It cannot be boxed.
DYNAMIC = Type("dynamic", Kind.ANY)  # A tag and a payload.
BOOL = Type("bool", Kind.BOOL)
INT = Type("int", Kind.INT)
FLOAT = Type("float", Kind.FLOAT)
STRING = Type("string", Kind.STRING)
ARRAY = Type("array", Kind.ARRAY)
MAP = Type("map", Kind.MAP)
FUNCTION = Type("function", Kind.FUNCTION)
CELL = Type("cell", Kind.CELL)

_UNBOXED = {unboxed.kinds: unboxed for unboxed in (BOOL, INT, FLOAT, STRING, ARRAY, MAP, FUNCTION, CELL)}


def type_holding(kinds: int) -> Type:
    """The cheapest type for a value of any of these kinds."""
    return _UNBOXED.get(kinds, DYNAMIC)


class Special:
    """A constant that is the only value of its kind."""

    def __init__(self, name: str, kind: int) -> None:
        self.name = name
        self.kind = kind

    def __repr__(self) -> str:
        return self.name


ABSENT = Special("absent", Kind.ABSENT)
VOID = Special("void", Kind.VOID)
NAN = Special("NaN", Kind.NAN)
NULL = Special("null", 0)
UNDEFINED = Special("undefined", 0)  # Passed along where no value exists yet, and never looked at.
