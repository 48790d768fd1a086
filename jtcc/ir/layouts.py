"""Memory whose layout is fixed when compiling: records and packed arrays."""

from typing import NamedTuple

from jtcc.ir.types import BOOL, FLOAT, INT, REFERENCE, Type


class Packing(NamedTuple):
    """How a value is stored. An integer is 64 bits wide once it is loaded."""

    name: str
    type: Type
    size: int
    values: range = range(0)  # Of an integer.

    def wrap(self, number: int) -> int:
        return (number - self.values.start) % len(self.values) + self.values.start

    def __repr__(self) -> str:
        return self.name


BYTE = Packing("byte", INT, 1, range(2**8))
INT32 = Packing("int32", INT, 4, range(-(2**31), 2**31))
FLAG = Packing("flag", BOOL, 1)
DOUBLE = Packing("double", FLOAT, 8)
POINTER = Packing("pointer", REFERENCE, 8)


class Field(NamedTuple):
    name: str  # Fields with different names never overlap.
    packing: Packing
    offset: int  # From the first field.

    def __repr__(self) -> str:
        return self.name


class Layout:
    """That of a record. It starts with the fields of `base`, so code for those works on it too."""

    def __init__(self, name: str, base: "Layout | None" = None) -> None:
        self.name = name
        self.fields: list[Field] = [*base.fields] if base else []

    @property
    def size(self) -> int:
        return self.fields[-1].offset + self.fields[-1].packing.size if self.fields else 0

    def add(self, name: str, packing: Packing) -> Field:
        padding = -self.size % packing.size
        self.fields.append(Field(f"{self.name}.{name}", packing, self.size + padding))
        return self.fields[-1]

    def __repr__(self) -> str:
        return self.name
