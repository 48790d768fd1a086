"""The built-in functions, each declared once."""

from typing import NamedTuple

from jtcc.frontends.jflat.analysis.model import BOOL, CHAR, FLOAT, INT, TEXT, VOID, Type
from jtcc.ir import types as ir
from jtcc.ir.effects import THROWS, WRITES, Effects
from jtcc.ir.opcode import Opcode

_IR_TYPES: dict[Type, ir.Type] = {
    INT: ir.INT,
    CHAR: ir.INT,
    FLOAT: ir.FLOAT,
    BOOL: ir.BOOL,
    TEXT: ir.REFERENCE,
    VOID: ir.NONE,
}


class Builtin(NamedTuple):
    parameters: tuple[Type, ...]
    result: Type
    opcode: Opcode


def _in_c(name: str, parameters: tuple[Type, ...], result: Type = VOID, effects: Effects = WRITES) -> Builtin:
    params = tuple(_IR_TYPES[parameter] for parameter in parameters)
    opcode = Opcode(name, params, _IR_TYPES[result], effects, symbol=f"jt_flat_{name}")
    return Builtin(parameters, result, opcode)


BUILTINS = {
    "input": _in_c("input", (TEXT,)),
    "fopen": _in_c("open", (TEXT, BOOL), INT),
    "fread": _in_c("read", (INT, TEXT, INT), BOOL, THROWS),
    "fwrite": _in_c("write", (INT, TEXT, INT, INT), BOOL, THROWS),
    "fclose": _in_c("close", (INT,), BOOL),
    "exit": _in_c("exit", (INT,)),
}
RESERVED = {"print", *BUILTINS} - {"exit"}  # No method may have one of these names.

# Only the standard library can call these.
LIBRARY_BUILTINS = BUILTINS | {
    "fail": _in_c("fail", (TEXT,), effects=THROWS),
    "readCount": _in_c("read_count", (INT, TEXT, INT), INT, THROWS),
}

INPUT_LINE = _in_c("input_line", (), TEXT)  # `input` without a buffer.

_PRINTED: dict[Type, str] = {INT: "int", CHAR: "char", FLOAT: "float", TEXT: "text"}
PRINTERS = {type: _in_c(f"print_{name}", (type,)) for type, name in _PRINTED.items()}
PRINT_STRING = Opcode("print_string", (ir.STRING,), ir.NONE, WRITES, symbol="jt_flat_print_string")
ARGUMENTS = Opcode("arguments", (), ir.REFERENCE, symbol="jt_flat_arguments")


def find_builtin(name: str, argument_count: int, is_in_library: bool) -> Builtin | None:
    if (name, argument_count) == ("input", 0):
        return INPUT_LINE
    return (LIBRARY_BUILTINS if is_in_library else BUILTINS).get(name)
