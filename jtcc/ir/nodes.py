"""The data structures of the IR.

Blocks take parameters in place of phi nodes, and only `jump` passes arguments. An operation that throws
goes to its block's handler, or leaves the function. A handler has no parameters: it sees only values
that were defined before its region began, and what the region wrote to slots.
"""

from __future__ import annotations

from typing import Literal, NamedTuple

from jtcc.ir.layouts import Field, Layout, Packing
from jtcc.ir.opcode import Known, Opcode, OpcodeWith, Payload
from jtcc.ir.types import DYNAMIC, NONE, Kind, Special, Type
from jtcc.messages.diagnostics import Diagnostics
from jtcc.messages.source import Source


class Frame:
    """A function of the source, as a call chain names it. All its clones share this."""

    def __init__(self, name: str) -> None:
        self.name = name

    @property
    def symbol(self) -> str:
        """The name as one word, for a debugger."""
        return self.name.removeprefix("a ").removeprefix("the ").replace(" ", "_")


class Position(NamedTuple):
    file: str
    line: int
    column: int
    frame: Frame
    inlined_at: Position | None = None
    note: str = ""  # Which part of the function this is, for a call chain.
    loops: tuple[str, ...] = ()  # The notes of the template's loops around it, outermost first.


class Value:
    __slots__ = ("type",)
    type: Type


class Const(Value):
    """Of type `dynamic`, it is the boxed form. A `Code` stands for its closure with no captures."""

    __slots__ = ("kind", "value")

    def __init__(self, type: Type, value: Constant) -> None:
        self.type = type
        self.value = value
        self.kind = value.kind if isinstance(value, Special) else _CONSTANT_KINDS[value.__class__]


class Param(Value):
    __slots__ = ()

    def __init__(self, type: Type) -> None:
        self.type = type


Relation = Literal["<", "<=", "==", ">=", ">"]
Operator = Literal["+", "-", "*", "/"]
BitOperator = Literal["&", "|", "^", "<<", ">>", ">>>"]


class Op(Value):
    __slots__ = ("args", "code", "payload", "position", "targets")

    # The payload under each of its types. An opcode names the one that it carries, and no other can be read.
    aggregate = Payload["Aggregate"]()
    arithmetic = Payload[Opcode]()
    bit_operator = Payload[BitOperator]()
    callee = Payload["Function"]()
    capture_index = Payload[int]()
    closure_code = Payload["Code"]()
    depth = Payload[int]()
    failure = Payload[Opcode]()
    field = Payload[Field]()
    key = Payload[str]()
    kinds = Payload[int]()
    layout = Payload[Layout]()
    operator = Payload[Operator]()
    packing = Payload[Packing]()
    relation = Payload[Relation]()
    shape = Payload["Shape"]()
    slots = Payload[dict["Shape", int]]()
    storage = Payload["Storage"]()
    subject = Payload[object]()

    def __init__(self, code: Opcode, type: Type, args: list[Value], position: Position | None = None) -> None:
        self.code = code
        self.type = type
        self.args = args
        self.payload: object = None  # Only to copy and compare it.
        self.position = position  # None inside library functions, which call chains leave out.
        self.targets: tuple[Block, ...] = ()

    def copy_with(self, type: Type, args: list[Value]) -> Op:
        copy = Op(self.code, type, args, self.position)
        copy.payload = self.payload
        return copy

    def become(self, code: OpcodeWith[Known], payload: Known) -> Op:
        self.code, self.payload = code, payload
        return self


def op_with(
    code: OpcodeWith[Known], payload: Known, type: Type, args: list[Value], position: Position | None = None
) -> Op:
    return Op(code, type, args, position).become(code, payload)


class Block:
    __slots__ = ("handler", "is_hot", "ops", "params")

    def __init__(self, handler: Block | None, is_hot: bool = False) -> None:
        self.params: list[Param] = []
        self.ops: list[Op] = []  # The last, and only the last, is a terminator.
        self.handler = handler
        self.is_hot = is_hot  # It may run many times, so its fast paths are worth their compile time.


class Function:
    def __init__(self, name: str, params: list[Param], result: Type) -> None:
        self.name = name
        self.params = params
        self.result = result
        self.blocks: list[Block] = []  # In reverse postorder, so a definition comes before its uses.
        self.position: Position | None = None  # Where it is written.
        self.param_names: list[str] = []  # Of the arguments, until it is specialised.
        self.is_library = False
        self.is_entry = True  # It can be entered by other means than a direct call.
        self.may_throw = True


SELF, RECEIVER, FIRST_ARGUMENT = range(3)  # Places among the inputs of a call.


class Code:
    """What the closures of one function have in common.

    A call supplies the closure itself, the receiver, then `arity` arguments. `entry` takes those
    of them that `entry_inputs` lists.
    """

    def __init__(self, name: str, arity: int, is_variadic: bool, identity: int) -> None:
        self.name = name
        self.arity = arity
        self.is_variadic = is_variadic  # The last argument is then an array of all the rest.
        self.identity = identity  # Closures compare equal when this is the same.
        self.entry: Function | None = None
        self.entry_inputs = list(range(FIRST_ARGUMENT + arity))

    def accepts(self, argument_count: int) -> bool:
        return argument_count >= self.arity - 1 if self.is_variadic else argument_count == self.arity


class LateText(str):
    """A constant that quick code knows only by its number, so that editing it changes no code."""

    number: int


Constant = bool | int | float | str | Special | Code
_CONSTANT_KINDS = {bool: Kind.BOOL, int: Kind.INT, float: Kind.FLOAT, str: Kind.STRING, Code: Kind.FUNCTION}
_CONSTANT_KINDS[LateText] = Kind.STRING


class Storage:
    """A mutable place: a global, or a slot in the frame. It must be written before it is read."""

    def __init__(self, name: str, is_global: bool, type: Type = DYNAMIC) -> None:
        self.name = name
        self.is_global = is_global
        self.is_shared = False  # Code outside the module may read it.
        self.type = type


class Shape(NamedTuple):
    """The keys of a map by slot. Those after `initial_count` are reserved for members added later."""

    keys: tuple[str, ...]
    initial_count: int


class Aggregate(NamedTuple):
    """An array (no shape) or a map in a literal that is kept as data. None is a hole for an argument."""

    shape: Shape | None
    items: list[Const | Aggregate | None]


class SwitchPoint(NamedTuple):
    """A block from which optimised code can do the rest of a function that quick code began."""

    number: int
    function: Function
    inputs: list[Value]  # The block's parameters, then the other values that the rest needs.
    slots: list[Storage]
    notes: list[Op]  # To be made again in the new frame.


class Module:
    def __init__(self, float_digits: int = 0, has_error_codes: bool = False) -> None:
        self.main = Function("main", [], NONE)
        self.functions = [self.main]
        self.sources: dict[str, Source] = {}  # By name. An error or a warning quotes the lines of these.
        self.diagnostics: Diagnostics | None = None  # Where inference warns, if the language wants it to.
        self.has_mistakes = False  # Inference has found something to warn of, be it shown or not.
        self.has_samples = False
        self.switch_points: dict[Block, SwitchPoint] = {}
        self.float_digits = float_digits
        self.has_error_codes = has_error_codes  # The runtime's messages start with one, such as STM-04.
