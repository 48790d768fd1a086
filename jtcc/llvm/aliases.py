"""The alias regions that LLVM is told of. They come from the regions that the opcodes declare."""

from jtcc.ir.effects import Region, region_name
from jtcc.ir.layouts import Field, Packing
from jtcc.ir.nodes import Op
from jtcc.ir.types import format_kinds
from jtcc.llvm.layout import Alias

# The lowering's own, which no operation declares.
ANCHOR_MASK: Alias = ("anchor",)
CHARACTERS: Alias = ("characters",)
ERROR_FLAG: Alias = ("pending",)
SLOT_ORDER: Alias = ("order",)


def alias_of(region: int, part: object = None) -> Alias:
    """`part` is the payload of an operation. Without one, it is the whole region."""
    match part:
        case int() if region == Region.ELEMENTS and part.bit_count() == 1:  # Mixed arrays can hold any kind.
            return region_name(region), format_kinds(part)
        case Field() | Packing():
            return region_name(region), part.name
        case str():
            return region_name(region), part
    return (region_name(region),)


def accessed_by(op: Op) -> Alias:
    """For a load or a store, which declares just one region."""
    return alias_of(op.code.effects.reads | op.code.effects.writes, op.payload)


def tags_of(members: Alias) -> Alias:
    """A member's tag lies apart from its payload, and a store of the same kind leaves it alone."""
    return ("tags", *members[1:])
