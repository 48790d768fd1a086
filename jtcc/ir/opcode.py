"""How an operation is declared. The builder, the verifier, the passes and the lowering all read this."""

from __future__ import annotations

from enum import Enum, auto
from typing import Generic, NamedTuple, Protocol, TypeVar, overload

from jtcc.ir.effects import ALLOCATES, PURE, Effects
from jtcc.ir.types import NONE, Type

ANY = Type("any", 0)  # In a signature: any type will do, or the operation itself says which.

Known = TypeVar("Known")


class _Operation(Protocol):
    code: Opcode
    payload: object


class Payload(Generic[Known]):
    """Something that an operation knows when it is compiled. It is read as an attribute of `Op`."""

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    @overload
    def __get__(self, op: None, owner: type) -> Payload[Known]: ...
    @overload
    def __get__(self, op: _Operation, owner: type) -> Known: ...
    def __get__(self, op: _Operation | None, owner: type) -> object:
        if op is None:
            return self
        assert op.code.carries is self, f"{op.code} has no {self.name}"
        return op.payload


class Fresh(NamedTuple):
    """The result, where it is a container, is a new one that holds values of these kinds."""

    holding: int


class Gives(Enum):
    """The result can be, or hold, an object that exists already."""

    # Strings, and maps made together with its first argument; or, if that is text, maps read from it.
    # An array that it yields is a new one of those.
    PARTS_OF_FIRST = auto()
    STRING_OR_LAST = auto()  # The last argument is a fallback, which may be absent.


class Opcode:
    carries: object = None  # The `Payload` of an `OpcodeWith`.

    def __init__(
        self,
        name: str,
        params: tuple[Type, ...] = (),
        result: Type = NONE,
        effects: Effects | None = None,
        *,
        rest: Type | None = None,
        symbol: str | None = None,
        yields: int | None = None,
        fresh: Fresh | None = None,
        gives: Gives | None = None,
        is_like_first: bool = False,
        is_terminator: bool = False,
        can_run_early: bool = False,
        warns: bool = False,
        only_copies_text: bool = False,
    ) -> None:
        self.name = name
        self.params = params
        self.rest = rest  # The type of any further arguments. C takes them as a count and a pointer.
        self.result = result
        self.effects = effects or (ALLOCATES if symbol else PURE)
        self.symbol = symbol  # The runtime function that does it.
        self.yields = result.kinds if yields is None else yields  # The kinds its result can have.
        self.fresh = fresh
        self.gives = gives
        self.is_like_first = is_like_first  # Its result can pass for its first argument, as a copy can.
        self.is_terminator = is_terminator
        # It may run ahead of a loop, given a test of what it trusts: see `passes/loop_checks/guards.py`.
        self.can_run_early = can_run_early
        self.warns = warns  # The runtime may warn while it runs, and so is told its position first.
        # No pass, and no quick code, depends on what a string constant among its arguments says.
        self.only_copies_text = only_copies_text
        self.throws = self.effects.throws
        self.is_removable = not (self.effects.writes or self.throws or is_terminator)

    def carrying(self, payload: Payload[Known]) -> OpcodeWith[Known]:
        code: OpcodeWith[Known] = OpcodeWith(self.name)
        vars(code).update(vars(self), carries=payload)
        return code

    def param_types(self, count: int) -> tuple[Type, ...]:
        return self.params + (self.rest,) * (count - len(self.params)) if self.rest else self.params

    def __repr__(self) -> str:
        return self.name


class OpcodeWith(Opcode, Generic[Known]):
    """Each of its operations has a payload of that type."""
