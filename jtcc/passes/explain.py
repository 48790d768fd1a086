"""`--explain`: what inference found, in the user's words."""

from collections import Counter
from collections.abc import Iterator
from functools import cache

from jtcc.ir import ops
from jtcc.ir.analyses.loops import Loops
from jtcc.ir.graphs import postorder
from jtcc.ir.nodes import Block, Function, Module, Op
from jtcc.ir.rewrite import has_dynamic_values
from jtcc.ir.types import Kind
from jtcc.passes.inference.calls import MOST_DIRECT_TARGETS
from jtcc.passes.inference.describe import describe, signature_of
from jtcc.passes.inference.facts import Context, constant_key, is_one_kind, kinds_of
from jtcc.passes.inference.solver import infer_types
from jtcc.passes.inference.state import Inference
from jtcc.passes.specialise.call_graph import CallGraph, all_callees, callees_of

Note = tuple[tuple[str, int, int], str]  # A file, a line and a column, and what is dynamic there.

LONGEST_WITHOUT_A_LEAD, MOST_LEADING = 20, 5  # In lines.
PASSES, DEEPEST = 10.0, 20  # What each loop is guessed to make, down to this depth.

_SYMBOLS = {
    ops.ADD: "+",
    ops.SUBTRACT: "-",
    ops.MULTIPLY: "*",
    ops.DIVIDE: "/",
    ops.REMAINDER: "%",
    ops.NEGATE: "-",
    ops.LESS: "<",
    ops.LESS_EQUAL: "<=",
    ops.GREATER: ">",
    ops.GREATER_EQUAL: ">=",
    ops.EQUAL: "==",
}


def explain(module: Module) -> str:
    if not has_dynamic_values(module):
        return "Every value has a static type.\n"
    state = infer_types(module)
    calls = CallGraph(state)
    contexts: dict[Function, list[Context]] = {}
    for context in calls.contexts:
        contexts.setdefault(context.function, []).append(context)
    written = [(each.position, each) for each in module.functions if each.position and not each.is_library]
    lines: list[str] = []
    weights = _weights(state, calls)
    costs: dict[tuple[str, int], dict[Note, float]] = {}
    for position, function in sorted(written, key=lambda pair: pair[0][:3]):
        found = contexts.get(function, [])
        lines.append(f"{position.file}:{position.line}: {position.frame.name}")
        if function is not module.main:
            lines += sorted({f"  {signature_of(state, context)}" for context in found}) or ["  never called"]
        notes: dict[Note, float] = {}
        for context in found:
            for note, block in _notes(state, calls, context):
                notes[note] = max(notes.get(note, 0), weights[context] * PASSES ** _depth(context, block))
        for note in sorted(notes):
            (file, line, column), text = note
            lines.append(f"  {file}:{line}:{column}: dynamic in a loop: {text}")
            costs.setdefault((file, line), {})[note] = notes[note]
    return "\n".join([*_leading_lines(costs) * (len(lines) > LONGEST_WITHOUT_A_LEAD), *lines, ""])


def _leading_lines(costs: dict[tuple[str, int], dict[Note, float]]) -> list[str]:
    lines = []
    for place in sorted(costs, key=lambda place: -sum(costs[place].values()))[:MOST_LEADING]:
        (file, line, column), text = max(costs[place], key=costs[place].__getitem__)
        others = len(costs[place]) - 1
        lines.append(
            f"  {file}:{line}:{column}: {text}" + f" (and {others} more on this line)" * bool(others)
        )
    if not lines:
        return ["Nothing is dynamic inside a loop.", ""]
    return ["The dynamic places that loops reach most often:", *lines, "", "Every function:"]


@cache
def _depths(function: Function) -> Counter[Block]:
    loops = Loops(function)
    return Counter(block for header in loops.headers for block in loops.headed_by(header).blocks)


def _depth(context: Context, block: Block) -> int:
    return min(_depths(context.function)[block], DEEPEST)


def _weights(state: Inference, calls: CallGraph) -> dict[Context, float]:
    """How often each may run, along its costliest chain of calls. A recursion counts as no loop."""
    weights = dict.fromkeys(calls.contexts, 1.0)
    order = postorder([state.main], all_callees, set())[::-1]
    rank = {context: number for number, context in enumerate(order)}
    for context in order:
        for op in context.callees:
            each_call = weights[context] * PASSES ** _depth(context, context.outline.block_of[op])
            for callee in callees_of(context, op):
                if rank.get(callee, -1) > rank[context]:
                    weights[callee] = max(weights[callee], min(each_call, PASSES**DEEPEST))
    return weights


def _notes(state: Inference, calls: CallGraph, context: Context) -> Iterator[tuple[Note, Block]]:
    for block in context.reached:
        for op in block.ops if calls.is_hot(context, block) else ():
            if op.position and (text := _what_is_dynamic(state, context, op)):
                yield (op.position[:3], text), block


def _what_is_dynamic(state: Inference, context: Context, op: Op) -> str | None:
    facts = [state.fact(context, arg) for arg in op.args]
    if not all(facts):
        return None
    mixed = next((fact for fact in facts if not is_one_kind(kinds_of(fact) & ~Kind.ABSENT)), 0)
    if op.code in _SYMBOLS and mixed and Kind.VOID not in facts:
        return f"an operand of `{_SYMBOLS[op.code]}` can be {describe(state, mixed)}"
    if op.code in (ops.GET, ops.ASSIGN, ops.DECLARE, ops.FIND_METHOD):
        key = constant_key(op.args[1]) if facts[0] & Kind.MAP or op.code is ops.FIND_METHOD else None
        access = "`[]`" if key is None else f"`.{key}`"
        if mixed == facts[0]:
            return f"{access} is applied to {describe(state, mixed)}"
        if op.code is not ops.FIND_METHOD and any(site.is_open for site in state.maps.among(facts[0])):
            return f"{access} is looked up by name: the map is loaded, gets computed keys, or loses keys"
        if op.code is ops.GET and (result := state.fact(context, op)) and not is_one_kind(kinds_of(result)):
            return f"{access} can give {describe(state, result)}"
    if (count := len(context.callees.get(op, ()))) > 1:
        how = "is indirect, to one of" if count > MOST_DIRECT_TARGETS else "chooses between"
        return f"the call {how} {count} functions"
    return None
