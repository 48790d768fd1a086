"""Questions about which contexts call which."""

from jtcc.ir.analyses.loops import blocks_in_loops
from jtcc.ir.graphs import nodes_in_cycles, postorder
from jtcc.ir.nodes import Block, Function, Op
from jtcc.passes.inference.facts import Context, Fact
from jtcc.passes.inference.state import Inference


def callees_of(context: Context, op: Op) -> list[Context]:
    found = [callee or site.generic for site, callee in context.callees.get(op, {}).items()]
    return [callee for callee in found if callee]


def all_callees(context: Context) -> list[Context]:
    return [callee for op in context.callees for callee in callees_of(context, op)]


class CallGraph:
    def __init__(self, state: Inference) -> None:
        self.contexts = postorder([state.main], all_callees, set())
        self._loops: dict[Function, set[Block]] = {}
        repeated = list(nodes_in_cycles(self.contexts, all_callees))
        for context in self.contexts:
            if context.function not in self._loops:
                self._loops[context.function] = blocks_in_loops(context.function)
            for op in context.callees:
                if context.outline.block_of[op] in self._loops[context.function]:
                    repeated += callees_of(context, op)
        self._hot = set(postorder(repeated, all_callees, set()))
        self._overwrites = self._find_overwrites()

    def is_hot(self, context: Context, block: Block) -> bool:
        """Whether a loop or a recursion can run it."""
        return context in self._hot or block in self._loops[context.function]

    def overwritten_by(self, context: Context, op: Op) -> Fact:
        """The arrays in which the operation, or anything it calls, can replace or remove an element."""
        arrays = context.overwrites.get(op, 0)
        for callee in callees_of(context, op):
            arrays |= self._overwrites[callee]
        return arrays

    def _find_overwrites(self) -> dict[Context, Fact]:
        found = dict.fromkeys(self.contexts, 0)
        changed = True
        while changed:
            changed = False
            for context in self.contexts:
                arrays = found[context]
                for more in [*context.overwrites.values(), *map(found.__getitem__, all_callees(context))]:
                    arrays |= more
                changed |= arrays != found[context]
                found[context] = arrays
        return found
