"""How a library function is declared."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from jtcc.ir.builder import Builder
from jtcc.ir.effects import ALLOCATES, THROWS, Effects
from jtcc.ir.nodes import Value
from jtcc.ir.opcode import Fresh, Gives, Opcode
from jtcc.ir.types import (
    ABSENT,
    ARRAY,
    DYNAMIC,
    FLOAT,
    FUNCTION,
    INT,
    MAP,
    NONE,
    STRING,
    VOID,
    Kind,
    Special,
    Type,
)


class Accepts(NamedTuple):
    description: str
    kinds: int
    type: Type  # What the function's body receives.
    is_optional: bool = False  # The body then gets it boxed, and `left_out` if there was none.
    left_out: Special = VOID


ACCEPTS = {
    "any": Accepts("anything", Kind.ANY, DYNAMIC),
    "integer": Accepts("an integer", Kind.INT, INT),
    "number": Accepts("a number", Kind.NUMBER, DYNAMIC),
    "real": Accepts("a number", Kind.NUMBER, FLOAT),
    "string": Accepts("a string", Kind.STRING, STRING),
    "text": Accepts("a string or a number", Kind.STRING | Kind.NUMBER, STRING),
    "key": Accepts("a string or an integer", Kind.STRING | Kind.INT, DYNAMIC),
    "array": Accepts("an array", Kind.ARRAY, ARRAY),
    "map": Accepts("a map", Kind.MAP, MAP),
    "xml": Accepts("an element or a string", Kind.MAP | Kind.STRING | Kind.NUMBER, DYNAMIC),
    "function": Accepts("a function", Kind.FUNCTION, FUNCTION),
    "replacement": Accepts("text or a function", Kind.STRING | Kind.NUMBER | Kind.FUNCTION, DYNAMIC),
    "rest": Accepts("any values", Kind.ARRAY, ARRAY),
}

ACCEPTS |= {
    f"{name}?": Accepts(accepts.description, accepts.kinds | Kind.VOID, DYNAMIC, is_optional=True)
    for name, accepts in ACCEPTS.items()
}
ACCEPTS["fallback?"] = Accepts(
    "anything", Kind.ANY, DYNAMIC, is_optional=True, left_out=ABSENT
)  # Void is one too.
_RECEIVERS = {
    "Date": Accepts("a date", Kind.MAP, MAP),
    "Integer": Accepts("an integer", Kind.INT, DYNAMIC),
    "Float": Accepts("a float", Kind.FLOAT, DYNAMIC),
}

# Emits the body, given the checked receiver and arguments, and returns the result.
Body = Callable[..., Value]


class LibraryFunction:
    """`signature` reads like `String.prototype.padEnd(length: integer, filler: text?)`."""

    def __init__(self, signature: str, doc: str) -> None:
        self.path, _, parameters = signature.rstrip(")").partition("(")
        self.parameter_text = parameters
        self.doc = doc
        self.result_kinds = 0  # Where they are known without looking at the arguments.
        self.owner, _, self.name = self.path.rpartition(".")
        self.title = self.path.replace(".prototype", "")
        pairs = [parameter.split(": ") for parameter in parameters.split(", ") if parameter]
        self.parameters = {name: ACCEPTS[kind] for name, kind in pairs}
        self._pairs = pairs
        self.is_variadic = bool(pairs) and (pairs[-1][1] == "rest" or pairs[-1][1].endswith("?"))
        is_method = self.owner.endswith(".prototype")
        home = self.owner.removesuffix(".prototype")
        self.receiver = (_RECEIVERS.get(home) or ACCEPTS[home.lower()]) if is_method else None
        self.source_name: str | None = None
        self.may_warn = False
        self.opcodes: list[Opcode] = []
        self.body: Body = self._call_runtime
        self.result_prototype: str | None = None  # The library map that becomes the result's `prototype`.

    @property
    def usage(self) -> str:
        marks = {"rest": "..."} | {kind: "?" for _, kind in self._pairs if kind.endswith("?")}
        return f"{self.name}({', '.join(name + marks.get(kind, '') for name, kind in self._pairs)})"

    def in_c(
        self,
        symbol: str,
        result: Type = NONE,
        effects: Effects = ALLOCATES,
        *,
        yields: int | None = None,
        holding: int = 0,
        gives: Gives | None = None,
        prototype: str | None = None,
        is_like_first: bool = False,
    ) -> LibraryFunction:
        inputs = [*([self.receiver] if self.receiver else []), *self.parameters.values()]
        params = tuple(accepts.type for accepts in inputs)
        fresh = Fresh(holding) if holding else None
        opcode = Opcode(
            self.title,
            params,
            result,
            effects,
            symbol=symbol,
            yields=yields,
            fresh=fresh,
            gives=gives,
            is_like_first=is_like_first,
        )
        self.result_prototype = prototype
        self.opcodes = [opcode]
        self.result_kinds = opcode.yields or Kind.VOID
        return self

    def or_in_c(self, symbol: str, effects: Effects = THROWS) -> LibraryFunction:
        """After `in_c`, for calls that give the optional argument, which the first then does not take."""
        old, last = self.opcodes[0], ACCEPTS[self.parameter_text.rpartition(": ")[2].removesuffix("?")].type
        common = partial(Opcode, self.title, result=old.result, yields=old.yields, fresh=old.fresh)
        without = common(params=old.params[:-1], effects=old.effects, symbol=old.symbol)
        given = common(params=(*without.params, last), effects=effects, symbol=symbol)
        self.opcodes = [without, given]
        self.body = partial(_call_either, without, given)
        return self

    def with_shortcut(self, shortcut: Callable[..., None]) -> LibraryFunction:
        """It runs before the body. It is given a block to jump to with the result, and then the inputs."""
        self.body = partial(_try_first, shortcut, self.body, self.opcodes[0].result)
        return self

    def in_ir(self, body: Body, yields: int = 0) -> LibraryFunction:
        self.result_kinds = yields
        self.body = body
        return self

    def in_source(self, yields: int = 0, name: str = "") -> LibraryFunction:
        """Its body is a function in the folder `source`, by default of the same name."""
        self.source_name = name or self.name
        self.result_kinds = yields
        return self

    def warning(self) -> LibraryFunction:
        """It may warn when it runs, so a program notes each place where it names it."""
        self.may_warn = True
        return self

    def _call_runtime(self, builder: Builder, *inputs: Value) -> Value:
        return builder.emit(self.opcodes[0], *inputs)


def _try_first(
    shortcut: Callable[..., None], body: Body, result: Type, builder: Builder, *inputs: Value
) -> Value:
    done = builder.new_block(result)
    shortcut(builder, done, *inputs)
    builder.fall_into(done, body(builder, *inputs))
    return done.params[0]


def _call_either(without: Opcode, given: Opcode, builder: Builder, *inputs: Value) -> Value:
    is_left_out, done = builder.new_block(), builder.new_block(given.result)
    builder.jump_if(builder.is_kind(inputs[-1], Kind.VOID), is_left_out)
    builder.jump(done, builder.emit(given, *inputs[:-1], builder.convert(inputs[-1], given.params[-1])))
    builder.enter(is_left_out)
    builder.fall_into(done, builder.emit(without, *inputs[:-1]))
    return done.params[0]
