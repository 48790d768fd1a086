"""DWARF line tables and function names, for `-g`."""

from jtcc.ir.nodes import Function, Position
from jtcc.llvm.data import Data, encode, printable, quoted


class DebugInfo:
    def __init__(self, data: Data, folder: str) -> None:
        self.data = data
        self.folder = folder
        self.unit = ""
        self.globals: list[str] = []
        self._globals_line = 0
        self._scopes: dict[object, str] = {}

    def subprogram_of(self, function: Function) -> str | None:
        """None for a library function. What LLVM inlines of it counts as part of the call."""
        return self._subprogram(function, function.position) if function.position else None

    def location(self, function: Function, position: Position) -> str:
        scope = self._subprogram(position.frame if position.inlined_at else function, position)
        scope = self.data.metadata_node(
            f"!DILexicalBlockFile(scope: {scope}, file: {self.file(position)}, discriminator: 0)"
        )
        caller = f", inlinedAt: {self.location(function, position.inlined_at)}" if position.inlined_at else ""
        return self.data.metadata_node(f"!DILocation(line: {position.line}, scope: {scope}{caller})")

    def finish(self) -> None:
        """The unit lists the global variables, and each of them names the unit."""
        if self.globals:
            self.data.lines[self._globals_line] = f"!{self._globals_line} = !{{{', '.join(self.globals)}}}"

    def file(self, position: Position) -> str:
        name, folder = quoted(encode(position.file)), quoted(encode(self.folder))
        return self.data.metadata_node(f"!DIFile(filename: {name}, directory: {folder})")

    def _subprogram(self, owner: object, position: Position) -> str:
        if owner not in self._scopes:
            data, file = self.data, self.file(position)
            name = quoted(encode(printable(position.frame.symbol)))
            signature = data.metadata_node(f"!DISubroutineType(types: {data.metadata('null')})")
            self._scopes[owner] = data.metadata_node(
                f"distinct !DISubprogram(name: {name}, file: {file}, "
                f"line: {position.line}, scopeLine: {position.line}, type: {signature}, "
                f"spFlags: DISPFlagDefinition | DISPFlagLocalToUnit, unit: {self._compile_unit(file)})"
            )
        return self._scopes[owner]

    def _compile_unit(self, file: str) -> str:
        if not self.unit:
            data = self.data
            fields = f'language: DW_LANG_C, file: {file}, producer: "jtcc", emissionKind: FullDebug'
            self._globals_line, listed = len(data.lines), data.metadata_node("distinct !{}")
            self.unit = data.metadata_node(f"distinct !DICompileUnit({fields}, globals: {listed})")
            flags = [
                data.metadata('i32 2, !"Debug Info Version", i32 3'),
                data.metadata('i32 7, !"Dwarf Version", i32 4'),
            ]
            data.lines += [
                f"!llvm.dbg.cu = !{{{self.unit}}}",
                f"!llvm.module.flags = !{{{', '.join(flags)}}}",
            ]
        return self.unit
