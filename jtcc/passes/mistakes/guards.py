"""Finds the tests of a model's records that stand before a read: in its function, or on every way to it.

It does not ask which way a test went. A read that any outcome would make safe is taken to be meant for that.
"""

from functools import cached_property
from typing import NamedTuple

from jtcc.inputs.samples import Record
from jtcc.ir import ops
from jtcc.ir.analyses.dominators import DominatorTree, dominators
from jtcc.ir.cfg import successors
from jtcc.ir.graphs import postorder
from jtcc.ir.nodes import FIRST_ARGUMENT, RECEIVER, Block, Const, Function, Op, Value
from jtcc.ir.types import Kind
from jtcc.passes.inference.facts import Context, Fact, Outline, constant_key, kinds_of
from jtcc.passes.inference.state import Inference
from jtcc.passes.specialise.call_graph import all_callees, callees_of

_PRESENCE, _VALUE = object(), object()


class Test(NamedTuple):
    holder: Fact
    key: str | None  # None if it is computed, and may be any.
    against: object  # A constant; or `_VALUE` for something computed; or `_PRESENCE`.
    asks: bool  # It passes if the member is missing, where a plain read would throw.

    def outcome(self, record: Record) -> object:
        if self.key is None or self.against is _PRESENCE:
            return self.key in record
        value = record.get(self.key)
        if self.against is _VALUE:
            return bool(value) if isinstance(value, dict | list) else value
        return value == self.against


def _compared_with(read: Op, outline: Outline) -> object:
    """The one constant, or `_VALUE`; None if no condition looks at it. It looks through `?.` and `??`."""
    found: list[object] = []
    values: list[Value] = [read]
    for value in values:  # It grows meanwhile.
        for user in outline.users.get(value, []):
            if user.code in (ops.EQUAL, ops.IDENTICAL):
                other = user.args[1] if user.args[0] is value else user.args[0]
                constant = other.value if isinstance(other, Const) else None
                found.append(constant if isinstance(constant, str | int | float) else _VALUE)
            elif user.code is ops.TRUTH:
                found.append(_VALUE)
            elif user.code in (ops.NARROW, ops.JUMP):
                passed = user if user.code is ops.NARROW else user.targets[0].params[user.args.index(value)]
                values += [passed] * (passed not in values)
    return found[0] if len(found) == 1 else _VALUE if found else None


def _start_of(test: Op, outline: Outline) -> Block:
    """A chain of `?.` may be left before its last step, so it counts from its first."""
    block, value = outline.block_of[test], test.args[0]
    while isinstance(value, Op) and value.code in (ops.NARROW, ops.PEEK):
        if value.code is ops.NARROW and len(before := outline.predecessors[outline.block_of[value]]) == 1:
            block = before[0]
        value = value.args[0]
    return block


class Guards:
    def __init__(self, state: Inference) -> None:
        self.state = state
        self.contexts = postorder([state.main], all_callees, set())
        self.tests = {context: self._tests_in(context) for context in self.contexts}
        self.callers: dict[Context, list[tuple[Context, Op]]] = {}
        for context in self.contexts:
            for op in context.callees:
                for callee in callees_of(context, op):
                    self.callers.setdefault(callee, []).append((context, op))
        self._dominators: dict[Function, DominatorTree[Block]] = {}

    @cached_property
    def in_predicates(self) -> list[Test]:
        """A function that gives a boolean may serve `filter`, or a condition anywhere."""
        predicates = [each for each in self.contexts if kinds_of(each.result.fact) == Kind.BOOL]
        return [test for context in predicates for _, test in self.tests[context]]

    def before(self, context: Context, op: Op) -> list[Test]:
        """In its own function."""
        block = context.outline.block_of[op]
        return [test for start, test in self.tests[context] if self._controls(context, start, block)]

    def _tests_in(self, context: Context) -> list[tuple[Block, Test]]:
        if context.function.is_library:
            return []
        found = ((op, self._as_test(context, op)) for op in context.outline.block_of)
        return [
            (_start_of(op, context.outline), test) for op, test in found if test and test.holder & Kind.MAP
        ]

    def _as_test(self, context: Context, op: Op) -> Test | None:
        callee = op.args[0] if op.code is ops.CALL else None
        against = _compared_with(op, context.outline)
        if isinstance(callee, Op) and callee.code is ops.FIND_METHOD and len(op.args) > FIRST_ARGUMENT:
            method, holder, key = constant_key(callee.args[1]), op.args[RECEIVER], op.args[FIRST_ARGUMENT]
            if method not in ("contains", "get"):
                return None
            against = _PRESENCE if method == "contains" or against is None else against
            return Test(self.state.fact(context, holder), constant_key(key), against, asks=True)
        if op.code in (ops.GET, ops.PEEK) and (name := constant_key(op.args[1])) is not None:
            asks = op.code is ops.PEEK
            against = _PRESENCE if asks and against is None else against
            return (
                None if against is None else Test(self.state.fact(context, op.args[0]), name, against, asks)
            )
        walked = op.args[0] if op.code is ops.ARRAY_LOAD else None
        if isinstance(walked, Op) and walked.code is ops.SNAPSHOT and against is not None:  # A loop's key.
            return Test(
                self.state.only(self.state.fact(context, walked.args[0]), Kind.MAP), None, _PRESENCE, True
            )
        return None

    def _controls(self, context: Context, test: Block, read: Block) -> bool:
        """Every way to the read passes the test, and some way from the test avoids the read."""
        if context.function not in self._dominators:
            self._dominators[context.function] = dominators(context.function)
        if (
            test is read
            or test not in context.reached
            or not self._dominators[context.function].dominates(test, read)
        ):
            return False
        avoiding = postorder(list(successors(test)), successors, {read})
        return any(
            block is test or not successors(block) or self._stops(context, block) for block in avoiding
        )

    def _stops(self, context: Context, block: Block) -> bool:
        """It calls `exit`, or a function that always throws."""
        calls = [op for op in block.ops if op.code is ops.CALL and block in context.reached]
        return any(
            callee.function.name == "exit" or not callee.result.fact
            for op in calls
            for callee in callees_of(context, op)
        )
