"""Checks each read of a member against the records that the sample has at that place."""

from collections.abc import Iterator
from typing import NamedTuple

from jtcc.inputs.samples import Place, Record, UnreadableSample
from jtcc.ir import ops
from jtcc.ir.nodes import Op
from jtcc.passes.inference.facts import Context, Fact, MapSite, constant_key, union
from jtcc.passes.inference.members import member
from jtcc.passes.inference.state import Inference
from jtcc.passes.mistakes.guards import Guards, Test
from jtcc.passes.mistakes.rules import Mistake, nearest


class _Gap(NamedTuple):
    op: Op
    key: str
    place: Place
    lacking: list[Record]


def places_in(state: Inference, fact: Fact, exact_only: bool = False) -> list[Place]:
    """Those of the maps that it may be."""
    found = [(state.places or {}).get(site) for site in state.maps.among(fact)]
    return list(dict.fromkeys(each[0] for each in found if each and (each[1] or not exact_only)))


def wrong_reads(
    state: Inference, operations: dict[Op, list[Context]], most: int
) -> Iterator[tuple[Op, Mistake]]:
    checker = _Checker(state)
    gaps: list[_Gap] = []
    for op, contexts in operations.items():
        key = constant_key(op.args[1]) if op.code is ops.GET else None
        if key is None:
            continue
        if mistake := checker.in_no_record(op, key, contexts):
            yield op, mistake
        elif len(gaps) < most and (gap := checker.in_some_records(op, key, contexts)):
            gaps.append(gap)
    for sample in dict.fromkeys(gap.place.sample for gap in gaps):
        own = [gap for gap in gaps if gap.place.sample is sample]
        try:
            names = sample.names_of([gap.place.route_to(gap.lacking[0]) for gap in own])
        except UnreadableSample:  # It has changed meanwhile.
            continue
        for (op, key, place, lacking), name in zip(own, names, strict=True):
            share = f"{len(lacking)} of the {len(place.records)} records here"
            message = f"`{key}` is missing from {share}, such as {name}"
            hint = f"give it a default with `??`, or test first with `contains('{key}')`"
            yield op, Mistake("not-in-every-record", key, message, hint)


class _Checker:
    def __init__(self, state: Inference) -> None:
        self.state = state
        self.guards = Guards(state)
        self.extended = [
            (site, place) for site, (place, _) in (state.places or {}).items()
            if isinstance(site, MapSite) and (site.named or site.unnamed.fact)
        ]  # fmt: skip

    def in_no_record(self, op: Op, key: str, contexts: list[Context]) -> Mistake | None:
        holder = union([self.state.fact(context, op.args[0]) for context in contexts])
        places, others = (
            places_in(self.state, holder),
            [each for each in self.state.maps.among(holder) if not each.sampled],
        )
        if not places or any(member(self.state, site, key) for site in others):
            return None
        if any(key in place.keys or self._may_gain(place, key) for place in places):
            return None
        if all(self._is_guarded(context, op, key, places[0]) for context in contexts):
            return None
        keys = list(dict.fromkeys(each for place in places for each in place.keys))
        message = f"no record here in {places[0].sample.path} has a member `{key}`"
        return Mistake("not-in-model", key, message, nearest(key, keys))

    def in_some_records(self, op: Op, key: str, contexts: list[Context]) -> _Gap | None:
        for context in contexts:
            for place in places_in(self.state, self.state.fact(context, op.args[0]), exact_only=True):
                if key not in place.keys or self._may_gain(place, key):
                    continue
                lacking = [record for record in place.records if key not in record]
                if lacking and not self._is_guarded(context, op, key, place):
                    return _Gap(op, key, place, lacking)
        return None

    def _may_gain(self, place: Place, key: str) -> bool:
        """The program may declare the member itself, by whatever route."""
        return any(
            (key in site.named or site.unnamed.fact) and not other.identities.isdisjoint(place.identities)
            for site, other in self.extended
        )

    def _is_guarded(self, context: Context, op: Op, key: str, place: Place) -> bool:
        """On every way to it from the main program."""
        pending, seen = [(context, op, self.guards.in_predicates)], {(context, op)}
        while pending:
            context, op, tests = pending.pop()
            own = self.guards.before(context, op)
            tests = [*tests, *own]
            if (own or len(seen) == 1) and self._settle(tests, key, place):
                continue
            if context is self.state.main:
                return False
            for call in self.guards.callers.get(context, []):
                if call not in seen:
                    seen.add(call)
                    pending.append((*call, tests))
        return True

    def _settle(self, tests: list[Test], key: str, place: Place) -> bool:
        """One of them asks for the key, or together they single out records that all have it."""
        tests = list(dict.fromkeys(tests))
        own = [test for test in tests if self._concerns(test, place)]
        if any(test.asks and test.key in (key, None) for test in own):
            return True
        outcomes = [[test.outcome(record) for record in place.records] for test in own if test.key != key]
        for outer, holders in place.surroundings(
            lambda outer: any(self._concerns(test, outer) for test in tests)
        ):
            around = [test for test in tests if self._concerns(test, outer)]
            if any(test.key is None for test in around):
                return any(key in record for record in place.records)
            outcomes += [[test.outcome(holder) for holder in holders] for test in around]
        if not outcomes:
            return False
        groups: dict[tuple[object, ...], bool] = {}
        for record, *group in zip(place.records, *outcomes, strict=True):
            groups[tuple(group)] = groups.get(tuple(group), True) and key in record
        return any(groups.values())

    def _concerns(self, test: Test, place: Place) -> bool:
        return any(
            not each.identities.isdisjoint(place.identities) for each in places_in(self.state, test.holder)
        )
