"""What an operation does besides giving its result. Each opcode declares it once, in `ops.py` or its library.

The passes ask it what may be dropped or moved. The lowering makes LLVM's alias regions of it. It declares
each call that allocates to write all memory, on which the collector's invariant rests (`llvm/pointers.py`).
"""

from typing import NamedTuple


class Region:
    """Parts of memory that never overlap. Each is one bit, so that `|` makes a set."""

    VARIABLES = 1 << 0
    CELLS = 1 << 1
    CAPTURES = 1 << 2
    HOMES = 1 << 3
    ELEMENTS = 1 << 4  # Of arrays.
    LENGTHS = 1 << 5
    MEMBERS = 1 << 6  # Of maps.
    FIELDS = 1 << 7  # Of records with a fixed layout.
    ITEMS = 1 << 8  # Of packed arrays.
    TEXT = 1 << 9  # In builders.
    EXTENTS = 1 << 10  # Which indexes and slots exist. Shrinking an array or hashing a map writes it.
    OUTSIDE = 1 << 11  # Files, and the runtime's own state.
    ALL = (OUTSIDE << 1) - 1


def region_name(region: int) -> str:
    return _REGION_NAMES[region]


_REGION_NAMES = {bits: name.lower() for name, bits in vars(Region).items() if name.isupper()}


class Effects(NamedTuple):
    """Strings never change, nor does the length of a packed array, so reading those is no effect."""

    reads: int = 0
    writes: int = 0
    allocates: bool = False  # So it may collect.
    throws: bool = False


PURE = Effects()
CHECKS = Effects(throws=True)  # It touches memory only on its way out.

# For the runtime's functions, which may touch any region. Each includes the one before.
READS = Effects(Region.ALL)
ALLOCATES = Effects(Region.ALL, allocates=True)
WRITES = Effects(Region.ALL, Region.ALL, allocates=True)
THROWS = Effects(Region.ALL, Region.ALL, allocates=True, throws=True)
