"""Finds a method by reading only the places where inference says that it can be."""

from jtcc.ir import ops
from jtcc.ir.nodes import Block, Op, Value
from jtcc.ir.types import FUNCTION, MAP, Kind, each_kind
from jtcc.passes.inference.factories import PROTOTYPE
from jtcc.passes.inference.facts import Fact, constant_key
from jtcc.passes.inference.methods import LEVELS, look_in, search
from jtcc.passes.specialise.cloner import Cloner
from jtcc.passes.specialise.maps import Member


def find_method(c: Cloner, op: Op) -> Value:
    receiver, name = op.args[0], constant_key(op.args[1])
    found, may_fail = search(c.state, c.fact(receiver), name)
    if not may_fail and (only := c.plan.constant(found)):
        return only
    if name is None or not c.is_hot:
        return c.unchanged(op)
    done, missing = c.new_block(FUNCTION), c.new_block()
    remaining = c.kinds(receiver)
    for kind in each_kind(remaining):
        remaining &= ~kind
        part, other_kinds = c.state.only(c.fact(receiver), kind), c.new_block()
        if not search(c.state, part, name).found:
            remaining |= kind
            continue
        if remaining:
            c.jump_unless(c.has_kind(receiver, kind), other_kinds)
        _Search(c, name, done).from_receiver(receiver, kind, missing)
        c.enter(other_kinds)
    c.fall_into(missing)
    c.give_up(op)
    c.enter(done)
    return done.params[0]


class _Search:
    def __init__(self, c: Cloner, name: str, done: Block) -> None:
        self.c = c
        self.name = name
        self.done = done

    def from_receiver(self, receiver: Value, kind: int, missing: Block) -> None:
        c = self.c
        if kind == Kind.MAP:
            at_home = c.new_block()
            holder, holders = c.convert(c.value(receiver), MAP), c.fact(receiver)
            for level in range(LEVELS):
                holders = self._try(holder, holders)
                if level < LEVELS - 1:
                    holder, holders = self._prototype(holder, holders, at_home)
            c.fall_into(at_home)
        if home := c.state.homes[kind].fact:
            self._try(*self._prototype(c.emit(ops.HOME, payload=kind), home, missing))
        c.jump(missing)

    def _try(self, holder: Value, holders: Fact) -> Fact:
        """Leaves with the method if the holder has it, and gives the holders that may not."""
        c = self.c
        methods, lacking = look_in(c.state, holders, self.name, Kind.FUNCTION)
        if methods:
            member = Member(c, holders, self.name).read(holder)
            c.jump_if(c.is_kind(member, Kind.FUNCTION), self.done, c.plan.constant(methods) or member)
        return lacking

    def _prototype(self, holder: Value, holders: Fact, without: Block) -> tuple[Value, Fact]:
        c = self.c
        prototypes, _ = look_in(c.state, holders, PROTOTYPE, Kind.MAP)
        if not prototypes:
            c.jump(without)
        member = Member(c, holders, PROTOTYPE).read(holder)
        c.jump_unless(c.is_kind(member, Kind.MAP), without)
        return c.convert(member, MAP), prototypes
