"""Lays a program's objects out after a base, and resolves their references."""

import os
from struct import pack, pack_into

from jtcc.linking import elf
from jtcc.linking.bases import THROUGH, Base
from jtcc.linking.elf import Elf, aligned, name_at
from jtcc.linking.machines import JUMP_BYTES, MACHINES
from jtcc.messages.diagnostics import FatalError

ALIGNMENT = 64  # At least that of any section.


class Area:
    """A section of the executable."""

    def __init__(self, name: bytes, flags: int) -> None:
        self.name = name
        self.flags = flags
        self.data = bytearray()
        self.address = 0  # It stays zero for what is not loaded.
        self.offset = 0  # In the file.

    def add(self, content: bytes, alignment: int) -> int:
        start = aligned(len(self.data), alignment)
        self.data += bytes(start - len(self.data)) + content
        return start


class Program:
    """Code and constants go to one area, and whatever is written or holds an address to another."""

    def __init__(self, base: Base, objects: list[Elf], needed: set[bytes], offset: int) -> None:
        """`offset` is where it starts in the file."""
        self._machine = MACHINES[base.header.machine]
        self.code = Area(b".text.program", elf.ALLOC | elf.EXECUTE)
        self.data = Area(b".data.program", elf.ALLOC | elf.WRITE)
        self.debugging: dict[bytes, Area] = {}
        self.functions: list[tuple[bytes, int, int]] = []  # The name, the address and the size.
        self.addresses = {name: base.addresses[name] for name in needed if name in base.addresses}
        self.pointers: list[int] = []  # The address of each word that holds an address.
        self._table: dict[int, int] = {}  # From an address to that of a word that holds it.

        places = [self._place(each) for each in objects]
        jumps = {
            name: self.code.add(bytes(JUMP_BYTES), JUMP_BYTES)
            for name in sorted(needed - self.addresses.keys())
        }
        self._give_addresses(base, offset)
        for name, start in jumps.items():
            self.addresses[name] = self.code.address + start
            jump = self._machine.jump_through(self.addresses[name], base.addresses[THROUGH + name])
            self.code.data[start : start + len(jump)] = jump
        for each, place in zip(objects, places, strict=True):
            self._define(each, place)
        for each, place in zip(objects, places, strict=True):
            self._relocate(each, place)
        self.pointers_address = self.data.address + self.data.add(
            pack(f"<{len(self.pointers)}I", *self.pointers), 4
        )
        self.data.add(bytes(16), 1)  # As after any object, these can be read.

    def _place(self, source: Elf) -> dict[int, tuple[Area, int]]:
        """Where each section goes. Unwind tables go nowhere: under `-g` they are among the debugger's."""
        places = {}
        for number, section in enumerate(source.sections):
            name = name_at(source.section_names, section.name)
            if name.startswith(b".debug_"):
                area = self.debugging.setdefault(name, Area(name, 0))
            elif section.flags & elf.ALLOC and name != b".eh_frame":
                area = self.data if section.flags & elf.WRITE else self.code
            else:
                continue
            places[number] = area, area.add(source.content(section), section.alignment)
        return places

    def _give_addresses(self, base: Base, offset: int) -> None:
        """Each area has pages of its own in memory, but the file needs no padding for that."""
        page = self._machine.page_bytes
        end = max(each.address + each.memory_size for each in base.segments if each.type == elf.LOAD)
        for area in (self.code, self.data):
            area.offset = aligned(offset, ALIGNMENT)
            area.address = aligned(end, page) + area.offset % page
            offset, end = area.offset + len(area.data), area.address + len(area.data)

    def _define(self, source: Elf, places: dict[int, tuple[Area, int]]) -> None:
        for symbol in source.symbols():
            if symbol.name and symbol.section in places:
                area, start = places[symbol.section]
                name, address = name_at(source.symbol_names, symbol.name), area.address + start + symbol.value
                if symbol.info >> 4 != elf.LOCAL:
                    self.addresses[name] = address
                if symbol.info & 15 == elf.FUNCTION:
                    self.functions.append((name, address, symbol.size))

    def _relocate(self, source: Elf, places: dict[int, tuple[Area, int]]) -> None:
        starts = {number: area.address + start for number, (area, start) in places.items()}
        targets = [
            starts.get(each.section, 0) + each.value
            if each.section or not each.name
            else self.addresses[name_at(source.symbol_names, each.name)]
            for each in source.symbols()
        ]
        machine = self._machine
        for table in source.sections:
            if table.type != elf.RELA or table.info not in places:
                continue
            area, start = places[table.info]
            for offset, type, symbol, addend in elf.RELOCATION.iter_unpack(source.content(table)):
                offset, target = start + offset, targets[symbol]
                write = machine.writers.get(type)
                if type in machine.through_table:
                    write, target = machine.through_table[type], self._word_with(target)
                if not write or (type == machine.pointer and area is self.code):
                    name = os.fsdecode(name_at(source.symbol_names, source.symbols()[symbol].name))
                    raise FatalError(
                        f"cannot link a reference of type {type} to `{name}`; set CC to a C compiler"
                    )
                write(area.data, offset, area.address + offset, target + addend)
                if type == machine.pointer and area is self.data:
                    self.pointers.append(area.address + offset)

    def _word_with(self, address: int) -> int:
        if address not in self._table:
            start = self.data.add(bytes(8), 8)
            pack_into("<Q", self.data.data, start, address)
            self._table[address] = self.data.address + start
            self.pointers.append(self._table[address])
        return self._table[address]
