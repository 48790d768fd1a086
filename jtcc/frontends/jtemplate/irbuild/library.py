"""Builds as much of the library as a program can reach."""

from jtcc.frontends.jtemplate.analysis.model import Program
from jtcc.frontends.jtemplate.library import declarations
from jtcc.frontends.jtemplate.library.signature import Accepts, LibraryFunction
from jtcc.ir import ops
from jtcc.ir.builder import Builder, boxed, unboxed
from jtcc.ir.nodes import (
    FIRST_ARGUMENT,
    RECEIVER,
    Aggregate,
    Code,
    Const,
    Function,
    Module,
    Param,
    Shape,
    Storage,
    Value,
)
from jtcc.ir.types import DYNAMIC, NONE, STRING, VOID, Kind

_BY_PATH = {function.path: function for function in declarations.FUNCTIONS}


class Library:
    def __init__(self, program: Program, module: Module) -> None:
        self.program = program
        self.module = module
        self.codes: dict[str, Code] = {}
        self.globals = {name: Storage(name, is_global=True) for name in declarations.GLOBAL_NAMES}

    def set_up(self, builder: Builder) -> None:
        """Emit the start of the main program."""
        for name, opcode in declarations.VARIABLES.items():
            if name in self.program.library_names:
                builder.emit(
                    ops.STORE, builder.convert(builder.emit(opcode), DYNAMIC), detail=self.globals[name]
                )
        for name in declarations.MAP_NAMES:
            methods = self._members(f"{name}.prototype")
            if name not in self.program.library_names and not methods:
                continue
            members = self._members(name)
            if name in declarations.WITH_PROTOTYPE:
                members["prototype"] = _as_map(methods)
            value = builder.emit(ops.LITERAL, detail=_as_map(members))
            builder.emit(ops.STORE, value, detail=self.globals[name])
            if name in declarations.HOMES:
                builder.emit(ops.HOME_SET, value, detail=declarations.HOMES[name])

    def value_of(self, builder: Builder, name: str) -> Value:
        """What a global name of the library means before any rebinding."""
        return (
            boxed(self.code_of(name))
            if name in _BY_PATH
            else builder.emit(ops.LOAD, detail=self.globals[name])
        )

    def code_of(self, path: str) -> Code:
        if path not in self.codes:
            function = _BY_PATH[path]
            code = Code(function.title, len(function.parameters), function.is_variadic, -1 - len(self.codes))
            code.entry = self._build_entry(function)
            self.codes[path] = code
        return self.codes[path]

    def _members(self, owner: str) -> dict[str, Const | Aggregate]:
        # A map that the program never names shows only through the methods that it calls.
        program = self.program
        is_named = owner.partition(".")[0] in program.library_names
        is_exposed = is_named or (program.calls_computed_member and owner.endswith(".prototype"))
        members: dict[str, Const | Aggregate] = {
            function.name: boxed(self.code_of(function.path))
            for function in declarations.FUNCTIONS
            if function.owner == owner
            and (is_exposed or (function.receiver and function.name in program.member_names))
        }
        for path, value in declarations.CONSTANTS.items():
            if is_named and path.rpartition(".")[0] == owner:
                members[path.rpartition(".")[2]] = boxed(value)
        return members

    def _build_entry(self, declared: LibraryFunction) -> Function:
        params = [Param(DYNAMIC) for _ in range(FIRST_ARGUMENT + len(declared.parameters))]
        function = Function(declared.title, params, DYNAMIC)
        function.is_library = True
        self.module.functions.append(function)
        builder = Builder(function)
        inputs = []
        if declared.receiver:
            inputs.append(_accept(builder, declared, "the receiver", declared.receiver, params[RECEIVER]))
        for (name, accepts), param in zip(declared.parameters.items(), params[FIRST_ARGUMENT:], strict=True):
            inputs.append(_accept(builder, declared, f"`{name}`", accepts, param))
        result = declared.body(builder, *inputs)
        if declared.result_prototype:
            builder.emit(
                ops.DECLARE, result, boxed("prototype"), self.value_of(builder, declared.result_prototype)
            )
        builder.leave(boxed(VOID) if result.type is NONE else result)
        builder.finish()
        return function


def _as_map(members: dict[str, Const | Aggregate]) -> Aggregate:
    return Aggregate(Shape(tuple(members), len(members)), [*members.values()])


def _accept(builder: Builder, function: LibraryFunction, name: str, accepts: Accepts, value: Value) -> Value:
    if accepts.kinds != Kind.ANY:
        demand = unboxed(f"{name} must be {accepts.description}")
        fits = builder.is_kind(value, accepts.kinds)
        builder.check(fits, declarations.BAD_ARGUMENT, unboxed(function.title), demand, value)
    if accepts.type is STRING and accepts.kinds != Kind.STRING:
        return builder.emit(ops.TEXT_OF, value)
    return builder.convert(value, accepts.type)
