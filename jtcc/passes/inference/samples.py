"""Gives each place in a sample a site of its own, so that inference follows the model through the program.

A site is made when the program first reads that place, so the work grows with the program and not with the
model. Two sites may then stand for the same objects, as `m.a` and `m[key]` do. That would be unsound for the
optimiser, which never sees these facts.

A place is *exact* if the program can meet every record there. One that a computed key or an index picks
is not: the program may know which it wants.
"""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, cast

from jtcc.ir import ops
from jtcc.ir.nodes import Op
from jtcc.ir.opcode import Opcode
from jtcc.ir.types import Kind
from jtcc.passes.inference.facts import Context, Fact, MapSite, any_of
from jtcc.passes.inference.members import declare_member, map_site
from jtcc.passes.inference.state import Inference, Rule

if TYPE_CHECKING:
    from jtcc.inputs.samples import Place, Sample

MOST_PLACES = 2000

# The real model may have any of these where the sample has something else, and no branch is to be missed.
_SIMPLE = any_of(Kind.VOID | Kind.BOOL | Kind.NUMBER | Kind.STRING)


def _fact_of(state: Inference, place: Place, is_exact: bool) -> Fact:
    assert state.places is not None
    origin, fact = (place, is_exact), _SIMPLE
    if (
        len(state.places) >= MOST_PLACES
        and origin not in state.maps.by_origin
        and origin not in state.arrays.by_origin
    ):
        return _anything(state)
    if place.records:
        records = map_site(state, origin, None)
        records.sampled = partial(_member, state, place, is_exact)
        state.places[records], fact = origin, fact | records.fact
    if place.arrays:
        arrays = state.array_site(origin, 0)
        arrays.sampled = partial(_element, state, place, is_exact)
        state.places[arrays], fact = origin, fact | arrays.fact
    return fact


def _anything(state: Inference) -> Fact:
    records: MapSite = map_site(state, "beyond the sample", None)
    fact = _SIMPLE | records.fact | state.array_site("beyond the sample", 0).fact
    state.array_site("beyond the sample", fact)
    declare_member(state, records, None, fact)
    return fact


def _member(state: Inference, place: Place, is_exact: bool, key: str | None) -> Fact:
    meets_all = key is not None or (state.task is not None and state.task[1].code is ops.MAP_VALUES)
    return _fact_of(state, place.member(key), is_exact and meets_all)


def _element(state: Inference, place: Place, is_exact: bool, _: str | None) -> Fact:
    """The library's `sort` and `slice` index every element."""
    picks = state.task and state.task[1].code in (ops.GET, ops.PEEK) and not state.task[0].function.is_library
    return _fact_of(state, place.elements, is_exact and not picks)


def _like_sample(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    return args[0] if state.places is None else _fact_of(state, cast("Sample", op.subject).root, True)


RULES: dict[Opcode, Rule] = {ops.LIKE_SAMPLE: _like_sample}
