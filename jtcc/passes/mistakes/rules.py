"""For each kind of operation: whether these facts make it fail, and how to say so."""

from collections.abc import Callable
from typing import NamedTuple

from jtcc.ir import ops
from jtcc.ir.nodes import FIRST_ARGUMENT, Op
from jtcc.ir.opcode import Opcode
from jtcc.ir.types import Kind, each_kind, kind_name
from jtcc.messages.suggestions import did_you_mean
from jtcc.passes.inference.factories import PROTOTYPE
from jtcc.passes.inference.facts import Fact, constant_key, kinds_of
from jtcc.passes.inference.members import members
from jtcc.passes.inference.methods import LEVELS, look_in, search, search_home
from jtcc.passes.inference.state import Inference

MOST_KEYS_LISTED = 8


class Mistake(NamedTuple):
    name: str
    word: str  # What to underline, if it stands at the operation's position.
    message: str
    hint: str | None
    is_absence: bool = False  # A member or an element is not there, which a program can test for.
    has_near_name: bool = False


def _missing_member(word: str, message: str, near: str | None, other_hint: str | None) -> Mistake:
    return Mistake("missing-member", word, message, near or other_hint, True, near is not None)


def _either(fact: Fact) -> str:
    return " or ".join(map(kind_name, each_kind(kinds_of(fact) & ~Kind.ABSENT)))


def _is_map(fact: Fact) -> bool:
    return kinds_of(fact) & ~Kind.VOID == Kind.MAP


def _keys_of(state: Inference, maps: Fact) -> list[str]:
    return list(dict.fromkeys(key for site in state.maps.among(maps) for key in site.named))


def _listed(keys: list[str]) -> str | None:
    listed = ", ".join(keys[:MOST_KEYS_LISTED]) + ", ..." * (len(keys) > MOST_KEYS_LISTED)
    return f"the members are {listed}" if keys else None


def nearest(key: str, keys: list[str]) -> str | None:
    return did_you_mean(key, keys) or _listed(keys)


def _read(state: Inference, op: Op, facts: list[Fact]) -> Mistake | None:
    holder, key = facts[0], constant_key(op.args[1])
    if key is None or members(state, holder, key) or (holder & Kind.ARRAY and facts[1] & Kind.INT):
        return None
    if search(state, holder, key).found:
        return Mistake("uncalled-method", key, f"`{key}` is a method, not a member", f"call it: `{key}()`")
    if not _is_map(holder):
        return None
    keys = _keys_of(state, holder)
    return _missing_member(key, f"no map here has a member `{key}`", did_you_mean(key, keys), _listed(keys))


def _find_method(state: Inference, op: Op, facts: list[Fact]) -> Mistake | None:
    holder, key = facts[0], constant_key(op.args[1])
    if key is None or not _is_map(holder) or search(state, holder, key).found:
        return None
    if any(search_home(state, kind, key).found for kind in each_kind(Kind.ANY)):
        return None  # It may be meant for values of another type, which a test tells apart.
    keys = []
    for _ in range(LEVELS):
        keys += [each for each in _keys_of(state, holder) if members(state, holder, each) & Kind.FUNCTION]
        holder, _ = look_in(state, holder, PROTOTYPE, Kind.MAP)
    return _missing_member(key, f"no map here has a method `{key}`", did_you_mean(key, keys), None)


def _call(state: Inference, op: Op, facts: list[Fact]) -> Mistake | None:
    codes, given = [site.code for site in state.closures.among(facts[0])], len(facts) - FIRST_ARGUMENT
    if not codes or any(code.accepts(given) for code in codes):
        return None
    amounts = sorted(
        {f"at least {code.arity - 1}" if code.is_variadic else str(code.arity) for code in codes}
    )
    noun = "argument" if amounts[-1].split()[-1] == "1" else "arguments"
    place = codes[0].entry.position if codes[0].entry and len(codes) == 1 else None
    hint = f"it is declared at {place.file}:{place.line}" if place else None
    message = f"the function takes {' or '.join(amounts)} {noun}, not {given}"
    return Mistake("argument-count", codes[0].name, message, hint)


def _keep_type(state: Inference, op: Op, facts: list[Fact]) -> Mistake | None:
    old, new, name = facts[0], facts[1], constant_key(op.args[2])
    if kinds_of(old & new):
        return None
    message = f"`{name}` holds {_either(old)}, so {_either(new)} cannot be assigned to it"
    hint = f"declare it with `let? {name}`, which takes any type"
    if (kinds_of(old), kinds_of(new)) == (Kind.INT, Kind.FLOAT):
        hint = "start it as a float, such as `0.0`"
    return Mistake("type-change", "=", message, hint)


def _assign(state: Inference, op: Op, facts: list[Fact]) -> Mistake | None:
    (holder, _, new), key = facts, constant_key(op.args[1])
    if not holder & Kind.CONTAINER:
        return None
    old = members(state, holder, key) | state.elements(holder)
    if kinds_of(old & new):
        return None
    what, cure = "this element", "let a[i] = value"
    if holder & Kind.MAP:
        what, cure = (
            ("this member", "let m[k] = value") if key is None else (f"`{key}`", f"let m.{key} = value")
        )
    if old:
        message = f"{what} holds {_either(old)}, so {_either(new)} cannot be assigned to it"
        return Mistake("type-change", "=", message, f"only `let` changes a type: `{cure}`")
    if not holder & Kind.MAP:
        hint = "only `push` adds an element"
        return Mistake("type-change", "=", "this array is always empty", hint, is_absence=True)
    near = did_you_mean(key, _keys_of(state, holder)) if key else None
    return _missing_member("=", f"no map here has {what} yet", near, f"only `let` adds one: `{cure}`")


RULES: dict[Opcode, Callable[[Inference, Op, list[Fact]], Mistake | None]] = {
    ops.GET: _read,
    ops.FIND_METHOD: _find_method,
    ops.CALL: _call,
    ops.KEEP_TYPE: _keep_type,
    ops.ASSIGN: _assign,
}
