"""Which functions a method call can find. This follows the search that the runtime makes."""

from typing import NamedTuple

from jtcc.ir import ops
from jtcc.ir.nodes import Op
from jtcc.ir.opcode import Opcode
from jtcc.ir.types import Kind, each_kind
from jtcc.passes.inference.factories import PROTOTYPE
from jtcc.passes.inference.facts import Context, Fact, constant_key, kinds_of
from jtcc.passes.inference.members import KEY, always_has, member
from jtcc.passes.inference.state import Inference, Rule

LEVELS = 3  # The map, its prototype, and that map's prototype.


class Search(NamedTuple):
    found: Fact
    may_fail: bool


def look_in(state: Inference, maps: Fact, key: str | None, kind: int) -> tuple[Fact, Fact]:
    """The members of that kind which these maps can have under the key, and the maps that may have none."""
    found = lacking = 0
    for site in state.maps.among(maps):
        fact = member(state, site, key)
        found |= fact
        if kinds_of(fact) & ~kind or not always_has(state, site, key):
            lacking |= site.fact
    return state.only(found, kind), lacking


def search_home(state: Inference, kind: int, name: str | None) -> Search:
    home = state.read(state.homes[kind])
    prototypes, without_prototype = look_in(state, home, PROTOTYPE, Kind.MAP)
    found, lacking = look_in(state, prototypes, name, Kind.FUNCTION)
    return Search(found, not home or bool(without_prototype | lacking))


def search_maps(state: Inference, holders: Fact, name: str | None) -> Search:
    """Without the last resort, which is the home of all maps."""
    found, may_fail = 0, False
    for level in range(LEVELS):
        if not holders & Kind.MAP:
            break
        methods, holders = look_in(state, holders, name, Kind.FUNCTION)
        found |= methods
        if level < LEVELS - 1:
            holders, without_prototype = look_in(state, holders, PROTOTYPE, Kind.MAP)
            may_fail |= bool(without_prototype)
    return Search(found, may_fail or bool(holders & Kind.MAP))


def search(state: Inference, receiver: Fact, name: str | None) -> Search:
    found, needs_home = search_maps(state, receiver, name)
    may_fail = False
    for kind in each_kind(kinds_of(receiver)):
        if kind != Kind.MAP or needs_home:
            in_home = search_home(state, kind, name)
            found, may_fail = found | in_home.found, may_fail | in_home.may_fail
    return Search(found, may_fail)


def receivers_by_method(state: Inference, receiver: Fact, name: str | None) -> dict[Fact, Fact]:
    """For each set of methods, the part of the receiver that finds it."""
    parts = [site.fact for site in state.maps.among(receiver)]
    parts += [state.only(receiver, kind) for kind in each_kind(kinds_of(receiver) & ~Kind.MAP)]
    receivers: dict[Fact, Fact] = {}
    for part in parts:
        found = search(state, part, name).found
        receivers[found] = receivers.get(found, 0) | part
    return receivers


def _find_method(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    return search(state, args[0], constant_key(op.args[1])).found


def _method_receiver(state: Inference, container: Fact, key: Fact) -> Fact:
    return container if key & Kind.STRING else state.only(container, ~Kind.ARRAY)


def _callee_at(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    container, key = args
    elements = state.elements(container) if key & Kind.INT else 0
    receiver = _method_receiver(state, container, key) if key & KEY else 0
    return elements | search(state, receiver, constant_key(op.args[1])).found


def _receiver_at(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    container, key = args
    is_element = container & Kind.ARRAY and kinds_of(key) != Kind.STRING
    return _method_receiver(state, container, key) | (Kind.VOID if is_element else 0)


def _set_home(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    state.write(state.homes[op.kinds], args[0])
    return 0


RULES: dict[Opcode, Rule] = {
    ops.FIND_METHOD: _find_method,
    ops.CALLEE_AT: _callee_at,
    ops.RECEIVER_AT: _receiver_at,
    ops.HOME_SET: _set_home,
}
