"""The memory that one operation touches: its opcode's regions, narrowed by its payload."""

from collections.abc import Hashable
from typing import NamedTuple

from jtcc.ir.effects import Region
from jtcc.ir.nodes import Op
from jtcc.ir.types import each_kind


class Place(NamedTuple):
    region: int
    part: Hashable  # Different parts of a region never overlap.


_DIVIDED_BY = {
    Region.VARIABLES: Op.storage,
    Region.ELEMENTS: Op.kinds,
    Region.LENGTHS: Op.kinds,
    Region.MEMBERS: Op.key,
    Region.FIELDS: Op.field,
    Region.ITEMS: Op.packing,
    Region.CELLS: None,
    Region.CAPTURES: Op.capture_index,
}


def places_in(op: Op, regions: int) -> set[Place] | None:
    """None if the operation does not say which part of each region it touches."""
    places = set()
    while regions:
        region = regions & -regions
        regions ^= region
        if region not in _DIVIDED_BY or _DIVIDED_BY[region] is not op.code.carries:
            return None
        parts = each_kind(op.kinds) if op.code.carries is Op.kinds else [op.payload]
        places.update([Place(region, part) for part in parts])
    return places


def places_written(op: Op) -> set[Place] | None:
    return places_in(op, op.code.effects.writes)


def may_read_any(op: Op, written: set[Place]) -> bool:
    read = places_in(op, op.code.effects.reads)
    if read is None:
        return any(place.region & op.code.effects.reads for place in written)
    return not read.isdisjoint(written)
