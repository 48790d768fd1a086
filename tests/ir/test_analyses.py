"""The shared analyses against their definitions, on graphs that Hypothesis makes."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from jtcc.ir import ops
from jtcc.ir.analyses.dominators import dominators, post_dominators
from jtcc.ir.analyses.loops import Loops
from jtcc.ir.cfg import order_blocks
from jtcc.ir.graphs import postorder
from jtcc.ir.nodes import Block, Function, Op, Storage, op_with
from jtcc.ir.places import may_read_any, places_written
from jtcc.ir.types import NONE, Kind

GRAPHS = st.integers(1, 8).flatmap(
    lambda size: st.lists(st.lists(st.integers(0, size - 1), max_size=2), min_size=size, max_size=size)
)


def function_of(edges):
    function, blocks = Function("f", [], NONE), [Block(None) for _ in edges]
    for block, targets in zip(blocks, edges, strict=True):
        block.ops = [Op((ops.RETURN, ops.JUMP, ops.BRANCH)[len(targets)], NONE, [])]
        block.ops[0].targets = tuple(blocks[target] for target in targets)
    order_blocks(function, blocks[0])
    return function, blocks


def reached(start, edges, without):
    return postorder([start], edges, {without})


@given(GRAPHS)
def test_a_dominator_is_on_every_way_in(edges):
    function, _ = function_of(edges)
    tree = dominators(function)
    for above in function.blocks:
        around = reached(function.blocks[0], lambda block: block.ops[-1].targets, above)
        for below in function.blocks:
            assert tree.dominates(above, below) == (below not in around)


@given(GRAPHS)
def test_a_post_dominator_is_on_every_way_to_the_end_of_a_pass(edges):
    function, _ = function_of(edges)
    tree, rank = post_dominators(function), function.blocks.index

    def onward(block):
        targets = block.ops[-1].targets if block else ()
        return [each if rank(each) > rank(block) else None for each in targets] or [None]

    for later in function.blocks:
        for earlier in function.blocks:
            assert tree.dominates(later, earlier) == (None not in reached(earlier, onward, later))


def test_loops_nest():
    function, blocks = function_of([[1], [2, 7], [3], [4, 6], [5, 3], [3], [1], []])
    loops = Loops(function)
    (inner,) = loops.innermost()
    outer = loops.parent_of(inner)
    assert (inner.members, outer.members) == (set(blocks[3:6]), set(blocks[1:7]))
    assert [loops.around(blocks[number]) for number in (0, 2, 4, 6, 7)] == [None, outer, inner, outer, None]
    assert loops.parent_of(outer) is None
    assert (inner.run_by_every_pass(), inner.exit_count) == ({blocks[3], blocks[4]}, 1)


def test_only_the_same_part_of_a_region_overlaps():
    def on(code, payload):
        return op_with(code, payload, NONE, [])

    written = places_written(on(ops.ARRAY_STORE, Kind.NUMBER)) | places_written(on(ops.SLOT_STORE, "x"))
    assert may_read_any(on(ops.ARRAY_LOAD, Kind.INT), written)
    assert may_read_any(on(ops.SLOT_LOAD, "x"), written)
    assert may_read_any(Op(ops.EQUAL, NONE, []), written)
    assert not may_read_any(on(ops.ARRAY_LOAD, Kind.STRING), written)
    assert not may_read_any(on(ops.ARRAY_LENGTH, Kind.INT), written)
    assert not may_read_any(on(ops.SLOT_LOAD, "y"), written)
    assert places_written(on(ops.ARRAY_POP, Kind.INT)) is None


def test_a_payload_can_be_read_only_as_what_it_is():
    load = op_with(ops.LOAD, Storage("n", True), NONE, [])
    assert load.storage.name == "n"
    with pytest.raises(AssertionError, match="load has no kinds"):
        _ = load.kinds
