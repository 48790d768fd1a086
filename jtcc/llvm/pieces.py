"""Divides a program's functions into pieces that LLVM can compile side by side."""

from typing import NamedTuple

from jtcc.ir.graphs import postorder
from jtcc.ir.nodes import Function, Module
from jtcc.ir.rewrite import direct_callees, op_count
from jtcc.llvm.effort import Effort, is_optimised, mostly_calls_the_runtime

# In operations. The number of pieces depends on the program alone, so that each machine makes the same bytes.
SMALLEST_PIECE, MOST_PIECES_OF_ONE_EFFORT, MOST_QUICK_PIECES = 400, 2, 4
LARGEST_COPIED = 60  # LLVM hardly inlines more, unless there is just one call.
_COLD_SHARE = 8  # Code that is not optimised compiles about this many times as fast.


class Piece(NamedTuple):
    functions: list[Function]
    exported: set[Function]
    effort: Effort


def quick_pieces(module: Module) -> list[Piece]:
    sizes = {function: op_count(function) for function in module.functions}
    count = max(1, min(MOST_QUICK_PIECES, sum(sizes.values()) // SMALLEST_PIECE))
    return [Piece(functions, set(functions), Effort.NONE) for functions in _shared_out(sizes, count)]


def optimised_pieces(module: Module) -> list[Piece]:
    """A piece has its own copy of each function that LLVM may inline there. The last has the entry."""
    sizes = {function: op_count(function) for function in module.functions}
    optimised = set(filter(is_optimised, module.functions))
    callees = {function: direct_callees(function) for function in module.functions}
    costs = {each: size if each in optimised else size // _COLD_SHARE for each, size in sizes.items()}
    if sum(costs.values()) < 2 * SMALLEST_PIECE:
        return [Piece(module.functions, set(), Effort.FULL)]
    full = {function for function in optimised if not mostly_calls_the_runtime(function)}

    def copied_into(function: Function) -> list[Function]:
        small = [callee for callee in callees[function] if sizes[callee] <= LARGEST_COPIED]
        return [callee for callee in small if callee in optimised] if function in full else []

    entries = [function for function in module.functions if function.is_entry]
    called = {each for caller in callees for each in set(callees[caller]).difference(copied_into(caller))}
    roots = [function for function in module.functions if function.is_entry or function in called]
    weights = {root: sum(costs[each] for each in postorder([root], copied_into, set())) for root in roots}
    homes = []
    for effort in (Effort.FULL, Effort.LIGHT):
        own = {root: weight for root, weight in weights.items() if (root in full) == (effort is Effort.FULL)}
        count = max(1, min(MOST_PIECES_OF_ONE_EFFORT, sum(own.values()) // SMALLEST_PIECE))
        homes += [
            (home, set(postorder(home, copied_into, set())), effort) for home in _shared_out(own, count)
        ]
    wanted = set(entries).difference(homes[-1][1])
    for _, content, _ in homes:
        wanted.update(callee for caller in content for callee in callees[caller] if callee not in content)
    return [
        Piece([each for each in module.functions if each in content], wanted.intersection(home), effort)
        for home, content, effort in homes
    ]


def _shared_out(weights: dict[Function, int], count: int) -> list[list[Function]]:
    """The heaviest first, each to the share that has least so far."""
    shares: list[list[Function]] = [[] for _ in range(count)]
    totals = [0] * count
    for function in sorted(weights, key=lambda function: -weights[function]):
        lightest = totals.index(min(totals))
        shares[lightest].append(function)
        totals[lightest] += weights[function]
    return [share for share in shares if share]
