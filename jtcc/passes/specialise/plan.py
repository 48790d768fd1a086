"""What each fact, context, closure site and variable becomes in the typed program."""

from collections import deque
from typing import NamedTuple

from jtcc.ir.builder import unboxed
from jtcc.ir.nodes import Code, Const, Constant, Function, Module, Param, Storage
from jtcc.ir.types import ABSENT, NAN, NONE, OPAQUE, UNDEFINED, VOID, Kind, Type, type_holding
from jtcc.passes.inference.facts import (
    FALSE,
    OPAQUE_VALUE,
    TRUE,
    ClosureSite,
    Context,
    Fact,
    Location,
    is_one_site,
    kinds_of,
)
from jtcc.passes.inference.state import Inference
from jtcc.passes.specialise.call_graph import CallGraph

_ONLY_VALUES: dict[Fact, Constant] = {
    0: UNDEFINED,
    Kind.ABSENT: ABSENT,
    Kind.VOID: VOID,
    Kind.NAN: NAN,
    TRUE: True,
    FALSE: False,
}


def type_of(fact: Fact) -> Type:
    return OPAQUE if fact == OPAQUE_VALUE else type_holding(kinds_of(fact))


class Clone(NamedTuple):
    function: Function
    inputs: list[int]  # Which of the original's parameters it still takes.


class Plan:
    """Clones are made on demand, so a context that no live call reaches costs nothing."""

    def __init__(self, state: Inference, module: Module) -> None:
        self.state = state
        self.module = module
        self.calls = CallGraph(state)
        self.unbuilt = deque([state.main])
        self._clones = {state.main: Clone(module.main, [])}
        self._codes: dict[ClosureSite, Code] = {}
        self._storage: dict[Location, Storage] = {}
        self._name_counts: dict[str, int] = {"main": 1}

    def constant(self, fact: Fact) -> Const | None:
        """The value, where the fact leaves only one."""
        if fact in _ONLY_VALUES:
            return unboxed(_ONLY_VALUES[fact])
        if fact & Kind.ANY == Kind.FUNCTION and is_one_site(fact):
            (site,) = self.state.closures.among(fact)
            return None if site.has_captures else unboxed(self.code_of(site))
        return None

    def clone_of(self, context: Context) -> Clone:
        if context not in self._clones:
            original = context.function
            facts = [context.facts.get(param, 0) for param in original.params]
            inputs = [index for index in context.outline.used_inputs if not self.constant(facts[index])]
            result = context.result.fact
            function = Function(
                self._unique(original.name),
                [Param(type_of(facts[index])) for index in inputs],
                NONE if result in (0, Kind.VOID) else type_of(result),
            )
            function.is_library, function.is_entry = original.is_library, False
            function.position = original.position
            self._clones[context] = Clone(function, inputs)
            self.module.functions.append(function)
            self.unbuilt.append(context)
        return self._clones[context]

    def code_of(self, site: ClosureSite) -> Code:
        """Each site has its own, so that the code of a closure tells which clone to call."""
        if site not in self._codes:
            original = site.code
            self._codes[site] = Code(original.name, original.arity, original.is_variadic, original.identity)
        return self._codes[site]

    def allow_dynamic_calls(self, site: ClosureSite) -> None:
        assert site.generic
        code = self.code_of(site)
        code.entry, code.entry_inputs = self.clone_of(site.generic)
        code.entry.is_entry = True

    def storage_of(self, location: Location, original: Storage) -> Storage:
        if location not in self._storage:
            self._storage[location] = Storage(original.name, original.is_global, type_of(location.fact))
        return self._storage[location]

    def _unique(self, name: str) -> str:
        count = self._name_counts[name] = self._name_counts.get(name, 0) + 1
        return name if count == 1 else f"{name}.{count}"
