"""Separates a program's code from its texts and its positions, which quick code takes as data.

Assumes that the module comes straight from a front end.
Keeps its meaning. Two modules with the same outline compile to the same quick code.
"""

from jtcc.ir.layouts import Field, Layout, Packing
from jtcc.ir.nodes import Aggregate, Code, Const, Function, LateText, Module, Position, Storage
from jtcc.ir.opcode import Opcode


class Outline:
    """An edit of a template's text, or one that only moves code to another line, leaves `code` as it was."""

    def __init__(self, module: Module) -> None:
        self.texts: list[str] = []
        self.positions: dict[Position, int] = {}
        self._words: list[object] = [module.float_digits, module.has_error_codes]
        self._numbers: dict[object, int] = {each: number for number, each in enumerate(module.functions)}
        for function in module.functions:
            self._add_function(function)
        self.code = repr(self._words)

    def _add_function(self, function: Function) -> None:
        words, positions = self._words, self.positions
        words += function.name, function.is_library, function.is_entry, function.result.name
        words.append([param.type.name for param in function.params])
        numbers: dict[object, int] = {block: number for number, block in enumerate(function.blocks)}
        for param in function.params:
            numbers[param] = len(numbers)
        for block in function.blocks:
            words.append((numbers.get(block.handler), [param.type.name for param in block.params]))
            for param in block.params:
                numbers[param] = len(numbers)
            for op in block.ops:
                numbers[op], code = len(numbers), op.code
                if code.only_copies_text:
                    op.args = [self._late(arg) if type(arg) is Const else arg for arg in op.args]
                place = op.position and positions.setdefault(op.position, len(positions))
                words += (
                    code.name,
                    code.symbol,
                    op.type.name,
                    place,
                    op.payload and self._describe(op.payload),
                )
                words.append([numbers.get(arg) or self._describe(arg) for arg in op.args])
                if op.targets:
                    words.append([numbers[target] for target in op.targets])

    def _late(self, constant: Const) -> Const:
        """A string of one byte or none is the runtime's own."""
        if not isinstance(constant.value, str) or len(constant.value) < 2:
            return constant
        text = LateText(constant.value)
        text.number = len(self.texts)
        self.texts.append(constant.value)
        return Const(constant.type, text)

    def _describe(self, thing: object) -> object:
        match thing:
            case Const():
                return thing.type.name, self._describe(thing.value)
            case LateText():
                return ("late",)
            case Code() | Storage() | Layout() | Function():
                return self._describe_once(thing)
            case Opcode():
                return thing.name, thing.symbol
            case Aggregate():
                return thing.shape, [self._describe(item) for item in thing.items]
            case Field() | Packing():
                return [self._describe(part) for part in thing]
        return thing

    def _describe_once(self, thing: Code | Storage | Layout | Function) -> object:
        """For what has an identity."""
        if thing in self._numbers:
            return "the same as", self._numbers[thing]
        self._numbers[thing] = len(self._numbers)
        parts = [part if isinstance(part, list) else [part] for part in vars(thing).values()]
        return [[self._describe(item) for item in part] for part in parts]
