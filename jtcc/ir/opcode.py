"""How an operation is declared. The builder, the verifier, inference and the lowering all read this."""

from __future__ import annotations

from enum import Enum, auto
from typing import NamedTuple

from jtcc.ir.types import NONE, Type

ANY = Type("any", 0)  # In a signature: any type will do, or the operation itself says which.


class Effect(Enum):
    NONE = auto()  # It may read memory and allocate, but can be dropped when its result is unused.
    READS = auto()  # The same, and it never allocates, so loads around it can be reused.
    WRITES = auto()
    THROWS = auto()  # It may also write.


class Fresh(NamedTuple):
    """The result, where it is a container, is a new one that holds values of these kinds."""

    holding: int


class Opcode:
    __slots__ = (
        "fresh",
        "is_like_first",
        "is_removable",
        "name",
        "params",
        "reads_only",
        "rest",
        "result",
        "symbol",
        "throws",
        "yields",
    )

    def __init__(
        self,
        name: str,
        params: tuple[Type, ...] = (),
        result: Type = NONE,
        effect: Effect = Effect.NONE,
        *,
        rest: Type | None = None,
        symbol: str | None = None,
        yields: int | None = None,
        fresh: Fresh | None = None,
        is_like_first: bool = False,
    ) -> None:
        self.name = name
        self.params = params
        self.rest = rest  # The type of any further arguments. C takes them as a count and a pointer.
        self.result = result
        self.is_removable = effect in (Effect.NONE, Effect.READS)
        self.reads_only = effect is Effect.READS
        self.throws = effect is Effect.THROWS
        self.symbol = symbol  # The runtime function that does it.
        self.yields = result.kinds if yields is None else yields  # The kinds its result can have.
        self.fresh = fresh
        self.is_like_first = is_like_first  # Its result can pass for its first argument, as a copy can.

    def param_types(self, count: int) -> tuple[Type, ...]:
        return self.params + (self.rest,) * (count - len(self.params)) if self.rest else self.params

    def __repr__(self) -> str:
        return self.name
