"""Writes one LLVM function as text, which is several times faster than building it as objects."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from jtcc.ir import ops
from jtcc.ir.effects import ALLOCATES
from jtcc.ir.nodes import Block, Const, Function, Op, Storage, Value
from jtcc.ir.types import BOOL, DYNAMIC, FLOAT, INT, Type, tag_of
from jtcc.llvm.data import Data, llvm_type
from jtcc.llvm.layout import Alias, Field

# The LLVM operands that hold a value: a tag and a payload if it is dynamic, and otherwise just one.
Parts = tuple[str, ...]


def part_types(type: Type) -> tuple[str, ...]:
    return ("i64", "i64") if type is DYNAMIC else (llvm_type(type),)


class Join:
    """A place where paths meet, each bringing its own values."""

    def __init__(self, label: str, types: tuple[str, ...]) -> None:
        self.label = label
        self.types = types
        self.results = tuple([f"%{label}.{index}" for index in range(len(types))])
        self.arrivals: list[tuple[str, Parts]] = []

    def __str__(self) -> str:
        lines = [f"{self.label}:"]
        for index, (result, type) in enumerate(zip(self.results, self.types, strict=True)):
            sources = ", ".join([f"[{values[index]}, %{label}]" for label, values in self.arrivals])
            lines.append(
                f"  {result} = phi {type} {sources}" if sources else f"  {result} = freeze {type} undef"
            )
        return "\n".join(lines)


class Writer:
    def __init__(self, data: Data, function: Function) -> None:
        self.data = data
        self.function = function
        self.block = function.blocks[0]
        self.is_hot = False  # Whether fast paths are written out here.
        self.effects = ALLOCATES  # Those of the operation that is being lowered.
        self.just_loaded: set[str] = set()  # References read in this block, since it last allocated.
        self.label = "entry"
        self._lines: list[str | Join] = []
        self.allocations: list[str] = []
        self.values: dict[Value, Parts] = {}
        self.joins: dict[Block, Join] = {}
        self.slots: dict[Storage, Parts] = {}
        # Where a failure goes: by handler, and by the runtime function that is to throw, if any.
        self.failures: dict[tuple[Block | None, str | None], Join] = {}
        self.way_out: Join | None = None
        self.size_hints: dict[Value, str] = {}
        self.most_spilled = 0
        self.deepest_loop = 0  # Of a template.
        self.location = ""  # What ends each instruction, under `-g`.
        self._count = 0

    def body(self) -> str:
        return "\n".join([*self.allocations, *map(str, self._lines)])

    # Instructions

    def do(self, instruction: str) -> None:
        self._lines.append(f"  {instruction}{self.location}")

    def let(self, instruction: str) -> str:
        self._count += 1
        self._lines.append(f"  %v{self._count} = {instruction}{self.location}")
        return f"%v{self._count}"

    def allocate_in_frame(self, type: str) -> str:
        self.allocations.append(f"  %local{len(self.allocations)} = alloca {type}, align 8")
        return f"%local{len(self.allocations) - 1}"

    def call(
        self, symbol: str, result: str, arguments: list[str], attributes: str = "", note: str = ""
    ) -> str:
        """Each argument starts with its type."""
        self.data.declare(symbol, result, [argument.partition(" ")[0] for argument in arguments], attributes)
        instruction = f"call {result} @{symbol}({', '.join(arguments)}){note}"
        if result == "void":
            self.do(instruction)
            return ""
        return self.let(instruction)

    def unpack(self, type: str, aggregate: str, count: int) -> Parts:
        return tuple([self.let(f"extractvalue {type} {aggregate}, {index}") for index in range(count)])

    def widen(self, type: str, value: str) -> str:
        return self.let(f"zext {type} {value} to i64")

    def to_byte(self, word: str) -> str:
        return self.let(f"trunc i64 {word} to i8") if word.startswith("%") else word

    # Memory

    def at(self, pointer: str, offset: int) -> str:
        """A fixed place in an object. For an index, see pointers.py."""
        return self.let(f"getelementptr inbounds i8, ptr {pointer}, i64 {offset:d}") if offset else pointer

    def load(self, type: str, pointer: str, alias: Alias = (), values: range | None = None) -> str:
        """With no alias, the access may overlap any other. `values` are all that it can give."""
        return self.let(f"load {type}, ptr {pointer}{self.data.access_tag(alias)}{self._range(type, values)}")

    def store(self, type: str, value: str, pointer: str, alias: Alias = ()) -> None:
        self.do(f"store {type} {value}, ptr {pointer}{self.data.access_tag(alias)}")

    def load_constant(self, type: str, pointer: str, values: range | None = None) -> str:
        if self.data.is_quick:
            return self.load(type, pointer)
        constancy = f", !invariant.load {self.data.metadata('')}"
        return self.let(f"load {type}, ptr {pointer}{constancy}{self._range(type, values)}")

    def _range(self, type: str, values: range | None) -> str:
        if not values or self.data.is_quick:
            return ""
        return ", !range " + self.data.metadata(f"{type} {values.start}, {type} {values.stop}")

    def get(self, owner: str, field: Field, values: range | None = None) -> str:
        pointer = self.at(owner, field.offset)
        if field.is_constant:
            return self.load_constant(field.type, pointer, values)
        return self.load(field.type, pointer, field.alias, values)

    def set(self, owner: str, field: Field, value: str) -> None:
        self.store(field.type, value, self.at(owner, field.offset), field.alias)

    # Control flow

    def new_join(self, *types: str) -> Join:
        self._count += 1
        return Join(f"b{self._count}", types)

    def enter(self, join: Join) -> Parts:
        self._lines.append(join)
        self.label = join.label
        return join.results

    def jump(self, target: Join, *values: str) -> None:
        target.arrivals.append((self.label, values))
        self.do(f"br label %{target.label}")

    def fall_into(self, target: Join, *values: str) -> Parts:
        self.jump(target, *values)
        return self.enter(target)

    def leave_if(
        self, condition: str, target: Join, *values: str, truth: bool = True, rarely: bool = True
    ) -> None:
        """Go to `target` if the condition has that truth, and otherwise go on."""
        target.arrivals.append((self.label, values))
        onward = self.new_join()
        first, second = (target, onward) if truth else (onward, target)
        hint = ""
        if rarely and not self.data.is_quick:
            weights = "i32 1, i32 2000" if truth else "i32 2000, i32 1"
            hint = ", !prof " + self.data.metadata(f'!"branch_weights", {weights}')
        self.do(f"br i1 {condition}, label %{first.label}, label %{second.label}{hint}")
        self.enter(onward)

    @contextmanager
    def only_if(self, condition: str, rarely: bool = True) -> Iterator[None]:
        inside, after = self.new_join(), self.new_join()
        self.leave_if(condition, inside, rarely=rarely)
        self.jump(after)
        self.enter(inside)
        yield
        self.fall_into(after)

    def choose(
        self, condition: str, types: tuple[str, ...], usual: Callable[[], Parts], rare: Callable[[], Parts]
    ) -> Parts:
        """The results of `usual` if the condition holds, and otherwise those of `rare`."""
        otherwise, done = self.new_join(), self.new_join(*types)
        self.leave_if(condition, otherwise, truth=False)
        self.jump(done, *usual())
        self.enter(otherwise)
        return self.fall_into(done, *rare())

    # Values of the IR

    def parts(self, value: Value) -> Parts:
        if isinstance(value, Const):
            return self.data.boxed_constant(value) if value.type is DYNAMIC else (self.data.constant(value),)
        if isinstance(value, Op) and value.code is ops.BOX:  # Boxed where it is used, often off the hot path.
            return self.boxed(value.args[0])
        return self.values[value]

    def of(self, value: Value) -> str:
        (only,) = self.parts(value)
        return only

    def typed(self, value: Value) -> list[str]:
        return [
            f"{type} {part}" for type, part in zip(part_types(value.type), self.parts(value), strict=True)
        ]

    def boxed(self, value: Value) -> Parts:
        if isinstance(value, Const):
            return self.data.boxed_constant(value)
        return self.parts(value) if value.type is DYNAMIC else self.box(value.type, self.of(value))

    def box(self, type: Type, operand: str) -> Parts:
        if type is not INT:
            cast = "zext" if type is BOOL else "bitcast" if type is FLOAT else "ptrtoint"
            operand = self.let(f"{cast} {llvm_type(type)} {operand} to i64")
        return str(tag_of(type.kinds)), operand

    def unbox(self, type: Type, payload: str) -> str:
        cast = "trunc" if type is BOOL else "bitcast" if type is FLOAT else "inttoptr"
        return payload if type is INT else self.let(f"{cast} i64 {payload} to {llvm_type(type)}")

    def load_payload(self, type: Type, pointer: str, alias: Alias = ()) -> str:
        if type is BOOL or type is DYNAMIC:
            word = self.load("i64", pointer, alias)
            return self.unbox(BOOL, word) if type is BOOL else word
        return self.load(llvm_type(type), pointer, alias)

    def store_payload(self, value: Value, pointer: str, alias: Alias = ()) -> None:
        if value.type is BOOL or value.type is DYNAMIC:
            self.store("i64", self.boxed(value)[1], pointer, alias)
        else:
            self.store(llvm_type(value.type), self.of(value), pointer, alias)

    def tag(self, value: Value) -> str:
        if isinstance(value, Const):
            return self.data.boxed_constant(value)[0]
        if isinstance(value, Op) and value.code is ops.BOX:
            value = value.args[0]
        return self.parts(value)[0] if value.type is DYNAMIC else str(tag_of(value.type.kinds))


# Emits an operation, and gives the parts of its result.
Lowering = Callable[[Writer, Op], Parts]
