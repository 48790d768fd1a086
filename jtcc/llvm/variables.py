"""Globals, slots, cells, and the captures of closures."""

from jtcc.ir import ops
from jtcc.ir.effects import Region
from jtcc.ir.nodes import Op, Storage
from jtcc.ir.opcode import Opcode
from jtcc.ir.types import DYNAMIC, Kind, tag_of
from jtcc.llvm import layout
from jtcc.llvm.aliases import accessed_by, alias_of
from jtcc.llvm.heap import allocate, note_store
from jtcc.llvm.writer import Lowering, Parts, Writer, part_types

_CAPTURES = alias_of(Region.CAPTURES)


def places_of(w: Writer, storage: Storage) -> list[tuple[str, str]]:
    """The type and the address of each part."""
    types = part_types(storage.type)
    if storage.is_global:
        names = ("tag", "payload") if storage.type is DYNAMIC else ("value",)
        return [
            (type, w.data.global_variable(storage, name)) for type, name in zip(types, names, strict=True)
        ]
    if storage not in w.slots:
        w.slots[storage] = tuple(map(w.allocate_in_frame, types))
    return list(zip(types, w.slots[storage], strict=True))


def _load(w: Writer, op: Op) -> Parts:
    return tuple([w.load(type, place, accessed_by(op)) for type, place in places_of(w, op.storage)])


def _store(w: Writer, op: Op) -> Parts:
    for (type, place), part in zip(places_of(w, op.storage), w.parts(op.args[0]), strict=True):
        w.store(type, part, place, accessed_by(op))
    return ()


def _fill_cell(w: Writer, cell: str, op: Op) -> None:
    w.set(cell, layout.CELL_TAG, w.to_byte(w.tag(op.args[-1])))
    w.store_payload(op.args[-1], w.at(cell, layout.CELL_PAYLOAD.offset), layout.CELL_PAYLOAD.alias)


def _cell_new(w: Writer, op: Op) -> Parts:
    cell = allocate(w, layout.CELL_BYTES, layout.header_word(tag_of(Kind.CELL)))
    _fill_cell(w, cell, op)
    return (cell,)


def _cell_store(w: Writer, op: Op) -> Parts:
    cell = w.of(op.args[0])
    _fill_cell(w, cell, op)
    note_store(w, cell, op.args[1])
    return ()


def _cell_load(w: Writer, op: Op) -> Parts:
    cell = w.of(op.args[0])
    payload = w.load_payload(op.type, w.at(cell, layout.CELL_PAYLOAD.offset), layout.CELL_PAYLOAD.alias)
    return (w.widen("i8", w.get(cell, layout.CELL_TAG)), payload) if op.type is DYNAMIC else (payload,)


def _capture_offset(index: int) -> int:
    return layout.CLOSURE_HEADER_BYTES + index * layout.VALUE_BYTES


def _closure_new(w: Writer, op: Op) -> Parts:
    count = len(op.args)
    closure = allocate(w, _capture_offset(count), layout.header_word(tag_of(Kind.FUNCTION), info=count))
    w.set(closure, layout.CLOSURE_CODE, w.data.code(op.closure_code))
    for index, value in enumerate(op.args):
        w.store("i64", w.tag(value), w.at(closure, _capture_offset(index)), _CAPTURES)
        w.store_payload(value, w.at(closure, _capture_offset(index) + layout.WORD), _CAPTURES)
    return (closure,)


def _capture(w: Writer, op: Op) -> Parts:
    place = w.at(w.of(op.args[0]), _capture_offset(op.capture_index))
    payload = w.load_payload(op.type, w.at(place, layout.WORD), _CAPTURES)
    return (w.load("i64", place, _CAPTURES), payload) if op.type is DYNAMIC else (payload,)


def _has_code(w: Writer, op: Op) -> Parts:
    return (
        w.let(f"icmp eq ptr {w.get(w.of(op.args[0]), layout.CLOSURE_CODE)}, {w.data.code(op.closure_code)}"),
    )


def _code_number(w: Writer, op: Op) -> Parts:
    return (w.widen("i32", w.get(w.get(w.of(op.args[0]), layout.CLOSURE_CODE), layout.CODE_NUMBER)),)


def _is_number_of(w: Writer, op: Op) -> Parts:
    w.data.code(op.closure_code)
    return (w.let(f"icmp eq i64 {w.of(op.args[0])}, {w.data.shared.codes[op.closure_code]}"),)


def _home(w: Writer, op: Op) -> str:
    return w.data.runtime_variable("jt_closure_homes", tag_of(op.kinds) * layout.WORD)


def _set_home(w: Writer, op: Op) -> Parts:
    w.store("ptr", w.of(op.args[0]), _home(w, op), accessed_by(op))
    return ()


LOWERINGS: dict[Opcode, Lowering] = {
    ops.LOAD: _load,
    ops.STORE: _store,
    ops.CELL_NEW: _cell_new,
    ops.CELL_LOAD: _cell_load,
    ops.CELL_STORE: _cell_store,
    ops.CLOSURE_NEW: _closure_new,
    ops.CAPTURE: _capture,
    ops.HAS_CODE: _has_code,
    ops.CODE_NUMBER: _code_number,
    ops.IS_NUMBER_OF: _is_number_of,
    ops.HOME: lambda w, op: (w.load("ptr", _home(w, op), accessed_by(op)),),
    ops.HOME_SET: _set_home,
}
