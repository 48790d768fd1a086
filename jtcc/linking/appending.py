"""Writes an executable: a base, with a program after it. `runtime_c/start/base_main.c` is its other half."""

from bisect import bisect_left
from struct import pack_into

from jtcc.linking import elf
from jtcc.linking.bases import Base
from jtcc.linking.elf import Elf, Section, Segment, aligned
from jtcc.linking.machines import MACHINES
from jtcc.linking.program import ALIGNMENT, Area, Program

# The table of segments cannot grow, so the program's two take the places of the first of these that there
# are. A program in C runs as well without them.
_DISPENSABLE = (elf.NOTE, elf.PROPERTY, elf.UNWIND_INDEX, elf.RELRO)


def append_program(base: Base, objects: list[Elf], needed: set[bytes]) -> bytes:
    loaded_size = max(each.offset + each.file_size for each in base.segments if each.type == elf.LOAD)
    program, file = Program(base, objects, needed, loaded_size), bytearray(base.data[:loaded_size])
    for area in (program.code, program.data):
        file += bytes(area.offset - len(file)) + area.data
    note = base.addresses[b"jt_appended"]
    fields = note, program.addresses[b"jt_program"], program.pointers_address, len(program.pointers)
    pack_into("<4Q", file, base.offset_of(note), *fields)
    for number, segment in enumerate(_segments(base, program)):
        elf.SEGMENT.pack_into(file, base.header.segments_offset + number * elf.SEGMENT.size, *segment)
    sections = _add_sections(file, base, program)
    start = aligned(len(file), 8)
    file += bytes(start - len(file)) + b"".join([elf.SECTION.pack(*section) for section in sections])
    header = base.header._replace(
        sections_offset=start, section_count=len(sections), names_section=len(sections) - 1
    )
    elf.HEADER.pack_into(file, 0, *header)
    return bytes(file)


def _segments(base: Base, program: Program) -> list[Segment]:
    def load(area: Area, flags: int) -> Segment:
        size, page = len(area.data), MACHINES[base.header.machine].page_bytes
        return Segment(elf.LOAD, flags, area.offset, area.address, area.address, size, size, page)

    first, second, *_ = (each for type in _DISPENSABLE for each in base.segments if each.type == type)
    kept = [each for each in base.segments if each is not first and each is not second]
    after = 1 + max(number for number, each in enumerate(kept) if each.type == elf.LOAD)
    return [
        *kept[:after],
        load(program.code, elf.READ_EXECUTE),
        load(program.data, elf.READ_WRITE),
        *kept[after:],
    ]


def _symbols_in_the_file(base: Base) -> tuple[bytearray, int]:
    """Also gives how many are local."""
    # Only loaded sections are copied. perf goes by offsets, and would see zeroed data over the program.
    absent = {
        number
        for number, each in enumerate(base.sections)
        if number and (each.type == elf.NOBITS or not each.flags & elf.ALLOC)
    }
    table, size = base.content(base.symbol_table), elf.SYMBOL.size
    kept = [number for number, fields in enumerate(elf.SYMBOL.iter_unpack(table)) if fields[3] not in absent]
    symbols = bytearray().join([table[number * size : (number + 1) * size] for number in kept])
    return symbols, bisect_left(kept, base.symbol_table.info)


def _add_sections(file: bytearray, base: Base, program: Program) -> list[Section]:
    """For debuggers, profilers and `strip`. The base's loaded sections come first, and keep their numbers."""
    last_loaded = max(number for number, each in enumerate(base.sections) if each.flags & elf.ALLOC)
    sections, names = base.sections[: last_loaded + 1], bytearray(base.section_names)

    def named(name: bytes) -> int:
        names.extend(name + b"\0")
        return len(names) - len(name) - 1

    def add(name: int, type: int, content: bytes | bytearray, **fields: int) -> None:
        file.extend(bytes(-len(file) % 8))
        sections.append(Section(name, type, 0, 0, len(file), len(content), **fields))
        file.extend(content)

    code_number = len(sections)
    for area in (program.code, program.data):
        place = area.address, area.offset, len(area.data)
        sections.append(Section(named(area.name), elf.PROGBITS, area.flags, *place, alignment=ALIGNMENT))
    for area in program.debugging.values():
        add(named(area.name), elf.PROGBITS, area.data)
    (symbols, local_count), symbol_names = _symbols_in_the_file(base), bytearray(base.symbol_names)
    for name, address, size in program.functions:
        symbols += elf.SYMBOL.pack(
            len(symbol_names), elf.GLOBAL << 4 | elf.FUNCTION, 0, code_number, address, size
        )
        symbol_names += name + b"\0"
    fields = {"link": len(sections) + 1, "info": local_count, "entry_size": elf.SYMBOL.size}
    add(named(b".symtab"), elf.SYMTAB, symbols, alignment=8, **fields)
    add(named(b".strtab"), elf.STRTAB, symbol_names)
    add(named(b".shstrtab"), elf.STRTAB, names)
    return sections
