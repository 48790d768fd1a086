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
from jtcc.ir.nodes import FIRST_ARGUMENT, RECEIVER, Block, Const, Function, Op
from jtcc.ir.types import Kind
from jtcc.passes.inference.facts import Context, Fact, constant_key, kinds_of
from jtcc.passes.inference.state import Inference
from jtcc.passes.specialise.call_graph import all_callees, callees_of

_PRESENCE, _VALUE = object(), object()


class Test(NamedTuple):
    holder: Fact
    key: str | None  # None if it is computed, and may be any.
    against: object  # A constant; or `_VALUE` for something computed; or `_PRESENCE`.

    def outcome(self, record: Record) -> object:
        if self.key is None or self.against is _PRESENCE:
            return self.key in record
        value = record.get(self.key)
        if self.against is _VALUE:
            return bool(value) if isinstance(value, dict | list) else value
        return value == self.against


def _start_of(context: Context, op: Op) -> Block:
    """A read with `?.` starts at the checks for Void that may skip it."""
    block = context.outline.block_of[op]
    while op.code is ops.PEEK and len(sources := context.outline.predecessors[block]) == 1:
        end = sources[0].ops[-1]
        condition = end.args[0] if end.code is ops.BRANCH else None
        if not isinstance(condition, Op) or condition.code is not ops.IS_KIND:
            break
        block = sources[0]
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
        found = ((_start_of(context, op), self._as_test(context, op)) for op in context.outline.block_of)
        return [(block, test) for block, test in found if test and test.holder & Kind.MAP]

    def _as_test(self, context: Context, op: Op) -> Test | None:
        callee = op.args[0] if op.code is ops.CALL else None
        if isinstance(callee, Op) and callee.code is ops.FIND_METHOD and len(op.args) > FIRST_ARGUMENT:
            if constant_key(callee.args[1]) not in ("contains", "get"):
                return None
            holder, key, is_optional = op.args[RECEIVER], op.args[FIRST_ARGUMENT], True
        elif op.code in (ops.GET, ops.PEEK) and constant_key(op.args[1]) is not None:
            holder, key, is_optional = op.args[0], op.args[1], op.code is ops.PEEK
        else:
            return None
        against: object = _PRESENCE if is_optional else None
        for user in context.outline.users.get(op, []):
            if user.code in (ops.EQUAL, ops.IDENTICAL):
                other = user.args[1] if user.args[0] is op else user.args[0]
                is_constant = isinstance(other, Const) and isinstance(other.value, str | int | float)
                against = (
                    other.value if isinstance(other, Const) and is_constant and against is None else _VALUE
                )
            elif user.code is ops.TRUTH and not is_optional:
                against = _VALUE
        return None if against is None else Test(self.state.fact(context, holder), constant_key(key), against)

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
