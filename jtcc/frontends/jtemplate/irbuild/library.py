"""Builds as much of the library as a program can reach."""

from collections.abc import Callable

from jtcc.frontends.jtemplate.analysis.library_use import (
    additions_that_yield,
    maps_seen_whole,
    may_read_xml,
    methods_replaced_at_once,
)
from jtcc.frontends.jtemplate.analysis.model import Program
from jtcc.frontends.jtemplate.irbuild.library_entries import begin_entry
from jtcc.frontends.jtemplate.irbuild.trail import note_derived
from jtcc.frontends.jtemplate.library import data_loading, declarations
from jtcc.frontends.jtemplate.library.intrinsics import INTRINSICS
from jtcc.frontends.jtemplate.library.signature import LibraryFunction
from jtcc.ir import ops
from jtcc.ir.builder import Builder, boxed
from jtcc.ir.nodes import Aggregate, Code, Const, Function, Module, Shape, Storage, Value
from jtcc.ir.types import DYNAMIC, NONE, VOID

_DECLARED = declarations.BY_PATH | {intrinsic.path: intrinsic for intrinsic in INTRINSICS}


class Library:
    def __init__(
        self, program: Program, module: Module, translate_source: Callable[[str], Code], leaves_trail: bool
    ) -> None:
        self.leaves_trail = leaves_trail
        self.translate_source = translate_source
        self.source_codes: dict[str, Code | None] = {}
        self.replaced = methods_replaced_at_once(program) | additions_that_yield(program)
        self.seen_whole = (
            maps_seen_whole(program) if program.library_names & {*declarations.MAP_NAMES} else set()
        )
        self.program = program
        self.module = module
        self.codes: dict[str, Code] = {}
        self.globals = {name: Storage(name, is_global=True) for name in declarations.GLOBAL_NAMES}

    def set_up(self, builder: Builder) -> None:
        """Emit the start of the main program."""
        for name, opcode in declarations.VARIABLES.items():
            if name in self.program.library_names:
                initial = builder.convert(builder.emit(opcode), DYNAMIC)
                builder.emit(ops.STORE, initial, payload=self.globals[name])
        for name in declarations.MAP_NAMES:
            methods = self._members(f"{name}.prototype")
            if name not in self.program.library_names and not methods:
                continue
            members = self._members(name)
            if name in declarations.WITH_PROTOTYPE:
                members["prototype"] = _as_map(methods)
            value = builder.emit(ops.LITERAL, payload=_as_map(members))
            builder.emit(ops.STORE, value, payload=self.globals[name])
            if name in declarations.HOMES:
                builder.emit(ops.HOME_SET, value, payload=declarations.HOMES[name])

    def value_of(self, builder: Builder, name: str) -> Value:
        """What a predefined name means before any rebinding."""
        if name in _DECLARED:
            return boxed(self.code_of(name))
        if name in self.globals:
            return builder.emit(ops.LOAD, payload=self.globals[name])
        return boxed(self._source_code(name))

    def code_of(self, path: str) -> Code:
        if path not in self.codes:
            function = _DECLARED[path]
            identity = -1 - len(self.codes)  # The program's own functions count up from zero.
            code = Code(function.title, len(function.parameters), function.is_variadic, identity)
            code.entry = self._build_entry(function)
            self.codes[path] = code
        return self.codes[path]

    def _members(self, owner: str) -> dict[str, Const | Aggregate]:
        # A map that the program never names shows only through the methods that it calls.
        program = self.program
        is_named = owner.partition(".")[0] in program.library_names
        is_whole = owner.partition(".")[0] in self.seen_whole
        is_exposed = is_whole or (program.calls_computed_member and owner.endswith(".prototype"))
        members: dict[str, Const | Aggregate] = {
            function.name: boxed(self.code_of(function.path))
            for function in declarations.FUNCTIONS
            if function.owner == owner
            and function.path not in self.replaced
            and (is_exposed or ((is_named or function.receiver) and function.name in program.member_names))
        }
        for path, value in declarations.CONSTANTS.items():
            if is_named and path.rpartition(".")[0] == owner:
                members[path.rpartition(".")[2]] = boxed(value)
        return members

    def _build_entry(self, declared: LibraryFunction) -> Function:
        builder, inputs = begin_entry(declared)
        self.module.functions.append(builder.function)
        if declared.source_name:
            body = boxed(self._source_code(declared.source_name))
            result: Value = builder.emit(ops.CALL, body, boxed(VOID), *inputs)
        elif declared.path in data_loading.READERS:
            result = builder.emit(
                data_loading.READERS[declared.path][may_read_xml(self.program, declared.name)], *inputs
            )
        else:
            result = declared.body(builder, *inputs)
        if self.leaves_trail and declared.path in declarations.BY_PATH:
            note_derived(builder, declared.title, result, inputs)
        if declared.result_prototype:
            prototype = self.value_of(builder, declared.result_prototype)
            builder.emit(ops.DECLARE, result, boxed("prototype"), prototype)
        builder.leave(boxed(VOID) if result.type is NONE else result)
        builder.finish()
        return builder.function

    def _source_code(self, name: str) -> Code:
        if name not in self.source_codes:
            self.source_codes[name] = None
            self.source_codes[name] = self.translate_source(name)
        code = self.source_codes[name]
        assert code, f"the library's {name} is recursive"
        return code


def _as_map(members: dict[str, Const | Aggregate]) -> Aggregate:
    return Aggregate(Shape(tuple(members), len(members)), [*members.values()])
