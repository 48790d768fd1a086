"""Variables for a debugger, under `-g -O0`. Every write brings a copy in memory up to date."""

from jtcc.ir import ops
from jtcc.ir.nodes import Op, Position, Storage
from jtcc.ir.types import Kind, each_kind, kind_name, tag_of
from jtcc.llvm import layout
from jtcc.llvm.data import Data, encode, printable, quoted
from jtcc.llvm.debug_info import DebugInfo
from jtcc.llvm.writer import Writer

NOTES = (ops.NOTE_VARIABLE, ops.NOTE_CELL)


def _field(field: layout.Field, load: str) -> str:
    """Of the object that a value's payload points to."""
    return f"!DIExpression(DW_OP_push_object_address, DW_OP_deref, DW_OP_plus_uconst, {field.offset}, {load})"


class DebugVariables(DebugInfo):
    def __init__(self, data: Data, folder: str) -> None:
        super().__init__(data, folder)
        self._places: dict[Storage, str] = {}
        self._types: dict[int, str] = {}

    def note(self, w: Writer, op: Op) -> None:
        """A variable that closures share is noted as its cell, so that it shows what any of them wrote."""
        assert op.position
        is_cell = op.code is ops.NOTE_CELL
        if op.storage not in self._places:
            self._places[op.storage] = self._declare(w, op.storage, op.position, is_cell)
        place, (tag, payload) = self._places[op.storage], w.boxed(op.args[0])
        w.store("i64", payload if is_cell else tag, place)
        w.store("i64", payload, w.at(place, layout.WORD))

    def _declare(self, w: Writer, storage: Storage, position: Position, is_cell: bool) -> str:
        node = self.data.metadata_node
        type = self._type(layout.CELL_TAG.offset if is_cell else 0)
        name = quoted(encode(printable(storage.name)))
        fields = f"name: {name}, file: {self.file(position)}, line: {position.line}, type: {type}"
        if storage.is_global:
            variable = node(
                f"distinct !DIGlobalVariable({fields}, scope: {self.unit}, isLocal: true, isDefinition: true)"
            )
            self.globals.append(node(f"!DIGlobalVariableExpression(var: {variable}, expr: !DIExpression())"))
            return self.data.define("debugged", f"global [2 x i64] zeroinitializer, !dbg {self.globals[-1]}")
        variable = node(f"!DILocalVariable({fields}, scope: {self.subprogram_of(w.function)})")
        place, expression = w.allocate_in_frame("[2 x i64]"), "DW_OP_deref" * is_cell
        w.allocations.append(f"  store i64 0, ptr {place}")
        location = self.location(w.function, position)
        w.allocations.append(
            f"    #dbg_declare(ptr {place}, {variable}, !DIExpression({expression}), {location})"
        )
        return place

    def _type(self, tag_offset: int) -> str:
        """A variant, so that a debugger shows only the member that the tag selects."""
        if tag_offset not in self._types:
            node, byte = self.data.metadata_node, self._basic("tag", 8, "unsigned")
            tag = node(
                f"!DIDerivedType(tag: DW_TAG_member, baseType: {byte}, size: 8, offset: {8 * tag_offset}, "
                f"flags: DIFlagArtificial)"
            )
            members = [
                node(
                    f'!DIDerivedType(tag: DW_TAG_member, name: "{kind_name(kind)}", baseType: '
                    f"{self._payload(kind)}, offset: 64, extraData: i8 {tag_of(kind)})"
                )
                for kind in each_kind(Kind.ANY & ~Kind.ABSENT & ~Kind.CELL)
            ]
            variants = node(
                f"!DICompositeType(tag: DW_TAG_variant_part, size: 128, elements: "
                f"{self.data.metadata(', '.join(members))}, discriminator: {tag})"
            )
            self._types[tag_offset] = node(
                f'!DICompositeType(tag: DW_TAG_structure_type, name: "value", size: 128, elements: '
                f"{self.data.metadata(variants)})"
            )
        return self._types[tag_offset]

    def _payload(self, kind: int) -> str:
        node = self.data.metadata_node
        if kind == Kind.STRING:
            size = _field(layout.STRING_SIZE, "DW_OP_deref_size, 4")
            start = _field(layout.STRING_BYTES, "DW_OP_deref")
            extent = self.data.metadata(node(f"!DISubrange(count: {size})"))
            character = self._basic("char", 8, "signed_char")
            return node(
                f"!DICompositeType(tag: DW_TAG_array_type, baseType: {character}, elements: {extent}, "
                f"dataLocation: {start})"
            )
        if kind & Kind.POINTER:
            return node("!DIDerivedType(tag: DW_TAG_pointer_type, baseType: null, size: 64)")
        if kind == Kind.BOOL:
            return self._basic("bool", 8, "boolean")
        return self._basic("double", 64, "float") if kind == Kind.FLOAT else self._basic("long", 64, "signed")

    def _basic(self, name: str, bits: int, encoding: str) -> str:
        return self.data.metadata_node(
            f'!DIBasicType(name: "{name}", size: {bits}, encoding: DW_ATE_{encoding})'
        )
