"""What the members of a map's site can be. The rules read and widen them only through here."""

from collections.abc import Hashable

from jtcc.ir.types import Kind
from jtcc.passes.inference.facts import (
    MOST_SLOTS,
    Fact,
    MapSite,
)
from jtcc.passes.inference.state import Inference

KEY = Kind.STRING | Kind.INT


def open_site(state: Inference, site: MapSite) -> None:
    state.write(site.openness, 1)


def map_site(state: Inference, origin: Hashable, keys: tuple[str, ...] | None) -> MapSite:
    """Without keys, the runtime makes the maps."""
    has_known_shape = keys is not None and len(keys) <= MOST_SLOTS
    site = state.site(state.maps, origin, lambda: MapSite(keys or (), has_known_shape))
    if not has_known_shape:
        open_site(state, site)
    return site


def member(state: Inference, site: MapSite, key: str | None) -> Fact:
    """What a member can be when it is present. A key of None is a computed one."""
    sampled = site.sampled(key) if site.sampled else 0
    if key is None:
        return state.read(site.everything) | sampled
    fact = state.read(site.members[key]) | state.read(site.unnamed) | sampled
    reassigned = state.read(site.reassigned)
    return fact | state.only(reassigned, fact) if reassigned else fact


def always_has(state: Inference, site: MapSite, key: str | None) -> bool:
    return key in site.initial and not state.read(site.openness)


def members(state: Inference, maps: Fact, key: str | None) -> Fact:
    fact = 0
    for site in state.maps.among(maps):
        if state.task and key is not None and key not in site.initial:
            site.wanted[key] = None
        fact |= member(state, site, key)
    return fact


def store_member(state: Inference, site: MapSite, key: str, fact: Fact) -> None:
    state.write(site.members[key], fact)
    state.write(site.everything, fact)
    if key not in site.named:
        site.named[key] = None
        state.write(site.growth, 1 << len(site.named))


def declare_member(state: Inference, site: MapSite, key: str | None, fact: Fact) -> None:
    if key is None:
        open_site(state, site)
        state.write(site.unnamed, fact)
        state.write(site.everything, fact)
        return
    store_member(state, site, key, fact)
    if key not in site.initial and key not in site.added:
        if len(site.added) < site.room:
            site.added[key] = None
        else:
            open_site(state, site)


def reassign_member(state: Inference, site: MapSite, key: str | None, value: Fact) -> None:
    fact = state.only(value, member(state, site, key))
    state.write(site.reassigned if key is None else site.members[key], fact)
    state.write(site.everything, fact)


def every_member(state: Inference, site: MapSite) -> list[tuple[str | None, Fact]]:
    """Each named one, then what computed keys may hold."""
    state.read(site.growth)  # To be evaluated again when `named` grows.
    named: list[tuple[str | None, Fact]] = [(name, member(state, site, name)) for name in site.named]
    return [*named, (None, member(state, site, None) if state.read(site.unnamed) or site.sampled else 0)]
