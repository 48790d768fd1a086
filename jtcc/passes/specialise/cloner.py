"""The builder of one clone, and the checks that turn a dynamic operation into typed ones."""

from collections.abc import Callable
from typing import NamedTuple

from jtcc.ir import ops
from jtcc.ir.builder import Builder, boxed, unboxed
from jtcc.ir.nodes import Block, Code, Const, Op, Value
from jtcc.ir.opcode import ANY
from jtcc.ir.types import DYNAMIC, NONE, UNDEFINED, Kind, type_holding
from jtcc.passes.inference.facts import Context, Fact, is_one_kind
from jtcc.passes.specialise.plan import Plan, type_of

NO_VALUE = boxed(UNDEFINED)


class Case(NamedTuple):
    """A typed way to do an operation, for when its first arguments have these kinds."""

    kinds: tuple[int, ...]
    emit: Callable[..., Value]  # Given those arguments, unboxed.

    def may_apply(self, possible: list[int]) -> bool:
        return all(given & wanted for given, wanted in zip(possible, self.kinds, strict=False))

    def must_apply(self, possible: list[int]) -> bool:
        return not any(given & ~wanted for given, wanted in zip(possible, self.kinds, strict=False))


class Cloner(Builder):
    """An argument called `op` or `original` belongs to the dynamic function. All else is the clone's."""

    def __init__(self, plan: Plan, context: Context) -> None:
        super().__init__(plan.clone_of(context).function)
        self.plan = plan
        self.state = plan.state
        self.context = context
        self.values: dict[Value, Value] = {}
        self.blocks: dict[Block, Block] = {context.function.blocks[0]: self.entry}

    def fact(self, original: Value) -> Fact:
        return self.context.facts.get(original) or self.state.fact(self.context, original)

    def kinds(self, original: Value) -> int:
        return self.fact(original) & Kind.ANY

    def value(self, original: Value) -> Value:
        if not isinstance(original, Const):
            return self.values[original]
        known = self.plan.constant(self.fact(original)) if isinstance(original.value, Code) else None
        return known or unboxed(original.value)

    def arguments(self, op: Op) -> list[Value]:
        return [self.value(arg) for arg in op.args]

    def unchanged(self, op: Op) -> Value:
        result = type_of(self.fact(op)) if op.code.result is ANY else None
        return self.emit_like(op, *self.arguments(op), type=result)

    def require(self, condition: Value, op: Op) -> None:
        """Where the condition fails, the dynamic operation is left to throw its usual error."""
        self.check(condition, op.code, *self.arguments(op))

    def give_up(self, op: Op) -> Value:
        self.require(unboxed(False), op)
        return NO_VALUE

    def has_kind(self, original: Value, kinds: int) -> Value:
        possible = self.kinds(original)
        if possible & kinds in (0, possible):
            return unboxed(bool(possible & kinds))
        return self.is_kind(self.value(original), possible & kinds)

    def as_kind(self, original: Value, kinds: int) -> Value:
        return self.convert(self.value(original), type_holding(self.kinds(original) & kinds))

    def narrow(self, op: Op, index: int, kinds: int) -> Value:
        """An argument, where any other kind makes the operation throw."""
        self.require(self.has_kind(op.args[index], kinds), op)
        return self.as_kind(op.args[index], kinds)

    def same_kind(self, left: Value, left_kinds: int, right: Value, right_kinds: int) -> Value:
        if is_one_kind(left_kinds):
            return self.is_kind(right, left_kinds)
        if is_one_kind(right_kinds):
            return self.is_kind(left, right_kinds)
        return self.emit(ops.SAME_KIND, left, right)

    def by_cases(self, op: Op, cases: list[Case], otherwise: Callable[[Op], Value] | None = None) -> Value:
        """Without `otherwise`, the operation throws wherever no case applies."""
        possible = [self.kinds(arg) for arg in op.args]
        cases = [case for case in cases if case.may_apply(possible)]
        if len(cases) == 1 and (not otherwise or cases[0].must_apply(possible)):
            kinds, emit = cases[0]
            return emit(*[self.narrow(op, index, kind) for index, kind in enumerate(kinds)])
        if not self.is_hot:
            return self.unchanged(op)
        done = self.new_block(DYNAMIC if op.type is NONE else type_of(self.fact(op)))
        for kinds, emit in cases:
            next_case = self.new_block()
            pairs = list(zip(op.args, kinds, strict=False))
            for arg, kind in pairs:
                self.jump_unless(self.has_kind(arg, kind), next_case)
            result = emit(*[self.as_kind(arg, kind) for arg, kind in pairs])
            self.jump(done, NO_VALUE if op.type is NONE else result)
            self.enter(next_case)
        result = (otherwise or self.give_up)(op)
        self.fall_into(done, NO_VALUE if op.type is NONE else result)
        return done.params[0]


# Emits the typed form of an operation, and gives its result in any type that can hold it.
Rule = Callable[[Cloner, Op], Value]
