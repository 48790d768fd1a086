"""The tables of a 64-bit, little-endian ELF file. It comes from LLVM or our own build, and is trusted."""

from collections.abc import Iterator
from struct import Struct
from typing import NamedTuple

PROGBITS, SYMTAB, STRTAB, RELA, NOBITS = 1, 2, 3, 4, 8  # Types of section
WRITE, ALLOC, EXECUTE = 1, 2, 4  # Their flags
LOAD, NOTE, UNWIND_INDEX, RELRO, PROPERTY = 1, 4, 0x6474E550, 0x6474E552, 0x6474E553  # Types of segment
READ_EXECUTE, READ_WRITE = 5, 6  # Their flags
LOCAL, GLOBAL, FUNCTION = 0, 1, 2  # In a symbol's `info`
X86_64, AARCH64 = 62, 183

HEADER, SEGMENT, SECTION = Struct("<16sHHIQQQIHHHHHH"), Struct("<IIQQQQQQ"), Struct("<IIQQQQIIQQ")
SYMBOL, RELOCATION = Struct("<IBBHQQ"), Struct("<QIIq")


class Header(NamedTuple):
    identity: bytes
    type: int
    machine: int
    version: int
    entry: int
    segments_offset: int
    sections_offset: int
    flags: int
    size: int
    segment_size: int
    segment_count: int
    section_size: int
    section_count: int
    names_section: int


class Segment(NamedTuple):
    type: int
    flags: int
    offset: int
    address: int
    physical_address: int
    file_size: int
    memory_size: int
    alignment: int


class Section(NamedTuple):
    name: int
    type: int
    flags: int
    address: int
    offset: int
    size: int
    link: int = 0
    info: int = 0
    alignment: int = 1
    entry_size: int = 0


class Symbol(NamedTuple):
    name: int
    info: int
    other: int
    section: int
    value: int
    size: int


def name_at(names: bytes, offset: int) -> bytes:
    return names[offset : names.index(0, offset)]


def aligned(offset: int, alignment: int) -> int:
    return offset + -offset % (alignment or 1)


class Elf:
    def __init__(self, data: bytes) -> None:
        self.data = data
        self.header = header = Header(*HEADER.unpack_from(data))
        self.sections = list(
            map(Section._make, self._table(SECTION, header.sections_offset, header.section_count))
        )
        self.segments = list(
            map(Segment._make, self._table(SEGMENT, header.segments_offset, header.segment_count))
        )
        self.section_names = self.content(self.sections[header.names_section])
        self.symbol_table = next(section for section in self.sections if section.type == SYMTAB)
        self.symbol_names = self.content(self.sections[self.symbol_table.link])

    def _table(self, entry: Struct, offset: int, count: int) -> Iterator[tuple[int, ...]]:
        return entry.iter_unpack(self.data[offset : offset + count * entry.size])

    def content(self, section: Section) -> bytes:
        return (
            bytes(section.size)
            if section.type == NOBITS
            else self.data[section.offset : section.offset + section.size]
        )

    def symbols(self) -> list[Symbol]:
        return list(map(Symbol._make, SYMBOL.iter_unpack(self.content(self.symbol_table))))

    def exports(self) -> dict[bytes, int]:
        """The address of each global symbol that it defines. The local ones come first in the table."""
        table = self.content(self.symbol_table)[self.symbol_table.info * SYMBOL.size :]
        return {
            name_at(self.symbol_names, name): value
            for name, _, _, section, value, _ in SYMBOL.iter_unpack(table)
            if section
        }

    def imports(self) -> set[bytes]:
        return {
            name_at(self.symbol_names, each.name) for each in self.symbols() if each.name and not each.section
        }

    def offset_of(self, address: int) -> int:
        """In the file."""
        loads = (each for each in self.segments if each.type == LOAD)
        return next(
            each.offset + address - each.address
            for each in loads
            if 0 <= address - each.address < each.file_size
        )
