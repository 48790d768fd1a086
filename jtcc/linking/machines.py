"""What differs between processors: how position-independent code refers to a symbol."""

from collections.abc import Callable
from struct import pack, pack_into, unpack_from
from typing import NamedTuple

from jtcc.linking import elf

# Writes a reference to `target` into the bytes at an offset, which will be at an address.
Writer = Callable[[bytearray, int, int, int], None]


class Machine(NamedTuple):
    page_bytes: int  # The largest that its kernels use.
    pointer: (
        int  # The type of relocation for a whole address, which must be adjusted when the program starts.
    )
    writers: dict[int, Writer]
    through_table: dict[int, Writer]  # For those whose target is a word that holds the symbol's address.
    jump_through: Callable[[int, int], bytes]  # The code, at an address, that goes where a word points.


JUMP_BYTES = 16


def _absolute(form: str) -> Writer:
    return lambda data, offset, _, target: pack_into(form, data, offset, target)


def _distance(data: bytearray, offset: int, address: int, target: int) -> None:
    pack_into("<i", data, offset, target - address)


def _jump_on_x86(address: int, word: int) -> bytes:
    return pack("<Hi", 0x25FF, word - address - 6)


def _set_bits(data: bytearray, offset: int, first: int, count: int, bits: int) -> None:
    mask = (1 << count) - 1 << first
    pack_into("<I", data, offset, unpack_from("<I", data, offset)[0] & ~mask | bits << first & mask)


def _branch(data: bytearray, offset: int, address: int, target: int) -> None:
    if abs(target - address) >= 1 << 27:
        raise OverflowError
    _set_bits(data, offset, 0, 26, target - address >> 2)


def _page(data: bytearray, offset: int, address: int, target: int) -> None:
    pages = (target >> 12) - (address >> 12)
    _set_bits(data, offset, 29, 2, pages)
    _set_bits(data, offset, 5, 19, pages >> 2)


def _within_page(scale: int) -> Writer:
    return lambda data, offset, _, target: _set_bits(data, offset, 10, 12, (target & 0xFFF) >> scale)


def _jump_on_arm(address: int, word: int) -> bytes:
    code = bytearray(pack("<3I", 0x90000010, 0xF9400210, 0xD61F0200))  # adrp x16; ldr x16, [x16]; br x16
    _page(code, 0, address, word)
    _within_page(3)(code, 4, address, word)
    return bytes(code)


# The numbers are those of each processor's ELF supplement.
MACHINES = {
    elf.X86_64: Machine(
        1 << 12,
        1,
        {1: _absolute("<Q"), 2: _distance, 4: _distance, 10: _absolute("<I")},
        dict.fromkeys([9, 41, 42], _distance),
        _jump_on_x86,
    ),
    elf.AARCH64: Machine(
        1 << 16,
        257,
        {257: _absolute("<Q"), 258: _absolute("<I"), 261: _distance, 275: _page, 282: _branch, 283: _branch}
        | {
            number: _within_page(scale)
            for number, scale in [(277, 0), (278, 0), (284, 1), (285, 2), (286, 3), (299, 4)]
        },
        {311: _page, 312: _within_page(3)},
        _jump_on_arm,
    ),
}
