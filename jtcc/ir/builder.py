"""Appends operations to a function, and turns mutable variables into SSA values on the way."""

from __future__ import annotations

from collections.abc import Sequence
from typing import overload

from jtcc.ir import ops
from jtcc.ir.cfg import order_blocks
from jtcc.ir.nodes import Block, Const, Constant, Function, Op, Param, Position, Value
from jtcc.ir.opcode import ANY, Known, Opcode, OpcodeWith
from jtcc.ir.rewrite import drop_trivial_params
from jtcc.ir.types import BOOL, DYNAMIC, NONE, UNDEFINED, Type, type_holding


def boxed(value: Constant) -> Const:
    return Const(DYNAMIC, value)


def unboxed(value: Constant) -> Const:
    constant = Const(DYNAMIC, value)
    constant.type = type_holding(constant.kind)
    return constant


class Builder:
    """After a terminator there is no current block, and whatever is emitted is dropped as unreachable."""

    def __init__(self, function: Function) -> None:
        self.function = function
        self.position: Position | None = None
        self.handler: Block | None = None  # For the blocks made from now on.
        self.is_hot = False  # Likewise.
        self.entry = Block(None)
        self.block: Block | None = self.entry
        self.predecessors: dict[Block, list[Block]] = {}

    @overload
    def emit(self, code: OpcodeWith[Known], *args: Value, payload: Known, type: Type | None = None) -> Op: ...
    @overload
    def emit(self, code: Opcode, *args: Value, type: Type | None = None) -> Op: ...
    def emit(self, code: Opcode, *args: Value, payload: object = None, type: Type | None = None) -> Op:
        return self._append(code, args, payload, type)

    def emit_like(self, original: Op, *args: Value, type: Type | None = None) -> Op:
        """With the same opcode and payload."""
        return self._append(original.code, args, original.payload, type)

    def _append(self, code: Opcode, args: Sequence[Value], payload: object, type: Type | None) -> Op:
        """Each argument is converted to the type that the opcode takes."""
        converted, wanted_types = [*args], code.param_types(len(args)) if code.rest else code.params
        assert len(wanted_types) == len(args), code
        for index, wanted in enumerate(wanted_types):
            if args[index].type is not wanted and wanted is not ANY:
                converted[index] = self.convert(args[index], wanted)
        op = Op(code, type or (DYNAMIC if code.result is ANY else code.result), converted, self.position)
        op.payload = payload
        if self.block:
            self.block.ops.append(op)
        return op

    def call(self, function: Function, *args: Value) -> Op:
        return self.emit(ops.CALL_DIRECT, *args, payload=function, type=function.result)

    def convert(self, value: Value, to: Type) -> Value:
        """Box, or unbox without a check: the caller knows that the value is of that type if it gets here."""
        if value.type is to:
            return value
        if isinstance(value, Const):
            return Const(to, value.value if value.kind & to.kinds else UNDEFINED)
        if to is DYNAMIC:
            return self.emit(ops.BOX, value)
        if isinstance(value, Op) and value.code is ops.BOX:
            return self.convert(value.args[0], to)
        return self.emit(ops.UNBOX, value, type=to) if value.type is DYNAMIC else Const(to, UNDEFINED)

    def is_kind(self, value: Value, kinds: int) -> Value:
        if isinstance(value, Const):
            return unboxed(bool(value.kind & kinds))
        if value.type is not DYNAMIC:
            return unboxed(bool(value.type.kinds & kinds))
        return self.emit(ops.IS_KIND, value, payload=kinds)

    def check(self, condition: Value, failure: Opcode, *args: Value) -> None:
        """Unless `condition` holds, run `failure`, which is then sure to throw."""
        if not isinstance(condition, Const):
            pairs = zip(args, failure.param_types(len(args)), strict=True)
            given = [arg if wanted is DYNAMIC else self.convert(arg, wanted) for arg, wanted in pairs]
            self.emit(ops.CHECK, condition, *given, payload=failure)
        elif not condition.value:
            self.fail(failure, *args)

    def fail(self, failure: Opcode, *args: Value) -> None:
        self.emit(failure, *args)
        self.unreachable()

    # Control flow

    def new_block(self, *param_types: Type) -> Block:
        block = Block(self.handler, self.is_hot)
        block.params = [Param(type) for type in param_types]
        return block

    def enter(self, block: Block) -> None:
        self.block = block if block in self.predecessors else None

    def jump(self, target: Block, *args: Value) -> None:
        pairs = zip(args, target.params, strict=False)
        self._terminate(
            ops.JUMP, [self.convert(arg, param.type) for arg, param in pairs] if args else [], (target,)
        )

    def branch(self, condition: Value) -> tuple[Block, Block]:
        """End the block, and return the new blocks for true and for false."""
        if_true, if_false = self.new_block(), self.new_block()
        if isinstance(condition, Const):
            self.jump(if_true if condition.value else if_false)
        else:
            self._terminate(ops.BRANCH, [self.convert(condition, BOOL)], (if_true, if_false))
        return if_true, if_false

    def jump_if(self, condition: Value, target: Block, *args: Value) -> None:
        if_true, if_false = self.branch(condition)
        self.enter(if_true)
        self.jump(target, *args)
        self.enter(if_false)

    def jump_unless(self, condition: Value, target: Block, *args: Value) -> None:
        if_true, if_false = self.branch(condition)
        self.enter(if_false)
        self.jump(target, *args)
        self.enter(if_true)

    def fall_into(self, block: Block, *args: Value) -> None:
        self.jump(block, *args)
        self.enter(block)

    def leave(self, *result: Value) -> None:
        self._terminate(ops.RETURN, [self.convert(value, self.function.result) for value in result], ())

    def unreachable(self) -> None:
        self._terminate(ops.UNREACHABLE, [], ())

    def begin_protected(self, handler: Block) -> None:
        """From here on, exceptions go to `handler`."""
        if self.block:
            self.predecessors[handler] = [self.block]
        self.handler = handler
        self.fall_into(self.new_block())

    def _terminate(self, code: Opcode, args: list[Value], targets: tuple[Block, ...]) -> None:
        if self.block:
            self.block.ops.append(terminator := Op(code, NONE, args, self.position))
            terminator.targets = targets
            for target in targets:
                self.predecessors.setdefault(target, []).append(self.block)
        self.block = None

    def finish(self) -> None:
        order_blocks(self.function, self.entry)


class Register:
    """A mutable variable that `SsaBuilder` keeps in SSA values."""

    def __init__(self, type: Type = DYNAMIC) -> None:
        self.type = type
        self.latest: dict[Block, Value] = {}


class SsaBuilder(Builder):
    """Finds a register's value by searching back from the read, after Braun et al. (2013).

    Where paths meet, the block gets a parameter. Its arguments are looked up only in `finish`,
    when every predecessor is known.
    """

    def __init__(self, function: Function) -> None:
        super().__init__(function)
        self._loop_headers: set[Block] = set()
        self._awaiting_arguments: list[tuple[Block, Register]] = []

    def begin_loop(self, *start_values: Value) -> Block:
        """Enter a block that later code will jump back to."""
        header = self.new_block(*[value.type for value in start_values])
        self._loop_headers.add(header)
        self.fall_into(header, *start_values)
        return header

    def write(self, register: Register, value: Value) -> None:
        if self.block:
            register.latest[self.block] = self.convert(value, register.type)

    def read(self, register: Register) -> Value:
        return self._value_in(self.block, register) if self.block else Const(register.type, UNDEFINED)

    def _value_in(self, block: Block, register: Register) -> Value:
        passed = []
        while (value := register.latest.get(block)) is None:
            passed.append(block)
            predecessors = self.predecessors.get(block, [])
            if not predecessors:
                value = Const(register.type, UNDEFINED)
                break
            if len(predecessors) > 1 or block in self._loop_headers:
                value = Param(register.type)
                block.params.append(value)
                self._awaiting_arguments.append((block, register))
                break
            block = predecessors[0]
        for block in passed:
            register.latest[block] = value
        return value

    def finish(self) -> None:
        for block, register in self._awaiting_arguments:  # It grows meanwhile.
            for predecessor in self.predecessors[block]:
                predecessor.ops[-1].args.append(self._value_in(predecessor, register))
        super().finish()
        drop_trivial_params(self.function)
