"""Where the bindings that are not locals live. Both ways use shallow binding, so a lookup never searches.

Entering an object hides all earlier bindings. The *depth* counts the objects that have been entered.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import NamedTuple

from jtcc.frontends.tata import words
from jtcc.frontends.tata.analysis.scopes import Scope
from jtcc.ir import ops
from jtcc.ir.builder import Builder, Register, SsaBuilder, boxed, unboxed
from jtcc.ir.nodes import Function, Storage, Value
from jtcc.ir.types import BOOL, DYNAMIC, INT, UNDEFINED, VOID

Name = str | Value  # A literal's text, or a string that was computed.
_UNBOUND = unboxed(0)
TOP_DEPTH = unboxed(1)


class ScopedBuilder(SsaBuilder):
    def __init__(self, function: Function, scope: Scope) -> None:
        super().__init__(function)
        self.scope = scope
        self.depth: Value = TOP_DEPTH


class Bindings(ABC):
    @abstractmethod
    def set_up(self, b: Builder) -> None:
        """Runs first, but is emitted last, when all names are known."""

    @abstractmethod
    def opened(self, t: ScopedBuilder, scope: Scope) -> AbstractContextManager[None]: ...

    @abstractmethod
    def hidden(self, t: ScopedBuilder) -> AbstractContextManager[None]: ...

    @abstractmethod
    def bind(self, t: ScopedBuilder, name: Name, value: Value) -> None:
        """In the current scope, as is `unbind`."""

    @abstractmethod
    def unbind(self, t: ScopedBuilder, name: Name) -> None: ...

    @abstractmethod
    def find(self, t: ScopedBuilder, name: Name) -> Place: ...

    @abstractmethod
    def read(self, t: ScopedBuilder, place: Place) -> Value: ...

    @abstractmethod
    def write(self, t: ScopedBuilder, place: Place, value: Value) -> None: ...


class Place(NamedTuple):
    exists: Value
    name: Name
    slot: Value = _UNBOUND  # On the stack.


class _Variable(NamedTuple):
    value: Storage
    depth: Storage  # At which it was bound.


class _Shadowed(NamedTuple):
    """It is saved only when the scope binds the name. Until then, an `assign` may change it."""

    is_saved: Register
    value: Register
    depth: Register


def _save(t: ScopedBuilder, variable: _Variable, shadowed: _Shadowed) -> None:
    done = t.new_block()
    t.jump_if(t.read(shadowed.is_saved), done)
    t.write(shadowed.depth, t.emit(ops.LOAD, payload=variable.depth, type=INT))
    t.jump_if(t.emit(ops.INT_COMPARE, t.read(shadowed.depth), _UNBOUND, payload="=="), done)
    t.write(shadowed.value, t.emit(ops.LOAD, payload=variable.value))
    t.fall_into(done)
    t.write(shadowed.is_saved, unboxed(True))


def _restore(t: ScopedBuilder, variable: _Variable, shadowed: _Shadowed) -> None:
    done = t.new_block()
    t.jump_unless(t.read(shadowed.is_saved), done)
    t.emit(ops.STORE, t.read(shadowed.depth), payload=variable.depth)
    t.jump_if(t.emit(ops.INT_COMPARE, t.read(shadowed.depth), _UNBOUND, payload="=="), done)
    t.emit(ops.STORE, t.read(shadowed.value), payload=variable.value)
    t.fall_into(done)
    t.write(shadowed.is_saved, unboxed(False))


class GlobalBindings(Bindings):
    """Each name has globals, which inference can type. A scope puts back what it found there."""

    def __init__(self, names: list[str]) -> None:
        self._variables: dict[Name, _Variable] = {
            name: _Variable(Storage("value", True), Storage("depth", True, INT)) for name in names
        }
        self._shadowed: dict[tuple[Scope, Name], _Shadowed] = {}

    def set_up(self, b: Builder) -> None:
        for variable in self._variables.values():
            b.emit(ops.STORE, _UNBOUND, payload=variable.depth)

    @contextmanager
    def opened(self, t: ScopedBuilder, scope: Scope) -> Iterator[None]:
        names = [name for name, binding in scope.bindings.items() if not binding.is_local]
        for name in names:
            shadowed = self._shadowed[scope, name] = _Shadowed(Register(BOOL), Register(), Register(INT))
            t.write(shadowed.is_saved, unboxed(False))
            t.write(shadowed.value, boxed(UNDEFINED))
            t.write(shadowed.depth, _UNBOUND)
        yield
        for name in names:
            self.unbind(t, name)

    def hidden(self, t: ScopedBuilder) -> AbstractContextManager[None]:
        return nullcontext()  # The new depth is enough.

    def bind(self, t: ScopedBuilder, name: Name, value: Value) -> None:
        if shadowed := self._shadowed.get((t.scope, name)):
            _save(t, self._variables[name], shadowed)
        self.write(t, Place(unboxed(True), name), value)
        t.emit(ops.STORE, t.depth, payload=self._variables[name].depth)

    def unbind(self, t: ScopedBuilder, name: Name) -> None:
        if shadowed := self._shadowed.get((t.scope, name)):
            _restore(t, self._variables[name], shadowed)
        else:  # The outermost scope shadows nothing.
            t.emit(ops.STORE, _UNBOUND, payload=self._variables[name].depth)

    def find(self, t: ScopedBuilder, name: Name) -> Place:
        if name not in self._variables:
            return Place(unboxed(False), name)
        depth = t.emit(ops.LOAD, payload=self._variables[name].depth, type=INT)
        return Place(t.emit(ops.INT_COMPARE, depth, t.depth, payload="=="), name)

    def read(self, t: ScopedBuilder, place: Place) -> Value:
        return t.emit(ops.LOAD, payload=self._variables[place.name].value)

    def write(self, t: ScopedBuilder, place: Place, value: Value) -> None:
        t.emit(ops.STORE, t.convert(value, DYNAMIC), payload=self._variables[place.name].value)


class StackedBindings(Bindings):
    """For a program that computes names. The runtime interns them, and keeps one stack of bindings.

    Inference cannot see that stack. So each value also passes through a *witness*, a global that tells it
    what a lookup can give. With one witness for all names, every call would seem to reach every function.
    """

    def __init__(self) -> None:
        self._symbols: dict[str, int] = {}  # The runtime numbers names in the order it meets them, too.
        self._marks: dict[Scope, Value] = {}
        self._witnesses: dict[str, Storage] = defaultdict(lambda: Storage("bound", True))
        self._bound_to_computed = Storage("bound", True)
        self._bound_to_any = Storage("bound", True)

    def set_up(self, b: Builder) -> None:
        # Inference ignores the order of stores to a global, so these copies cover all later values too.
        b.emit(ops.STORE, boxed(VOID), payload=self._bound_to_computed)
        computed = b.emit(ops.LOAD, payload=self._bound_to_computed)
        b.emit(ops.STORE, computed, payload=self._bound_to_any)
        for witness in self._witnesses.values():
            b.emit(ops.STORE, computed, payload=witness)
            b.emit(ops.STORE, b.emit(ops.LOAD, payload=witness), payload=self._bound_to_any)
        for name in self._symbols:
            b.emit(words.SYMBOL, unboxed(name))

    @contextmanager
    def opened(self, t: ScopedBuilder, scope: Scope) -> Iterator[None]:
        mark = self._marks[scope] = t.emit(words.MARK)
        yield
        t.emit(words.LEAVE_SCOPE, mark)

    @contextmanager
    def hidden(self, t: ScopedBuilder) -> Iterator[None]:
        first_visible = t.emit(words.SHOW_FROM, t.emit(words.MARK))
        yield
        t.emit(words.SHOW_FROM, first_visible)

    def bind(self, t: ScopedBuilder, name: Name, value: Value) -> None:
        t.emit(words.BIND, self._mark(t), self._symbol(t, name), self._witnessed(t, name, value))

    def unbind(self, t: ScopedBuilder, name: Name) -> None:
        t.emit(words.UNBIND, self._mark(t), self._symbol(t, name))

    def find(self, t: ScopedBuilder, name: Name) -> Place:
        slot = t.emit(words.FIND_BINDING, self._symbol(t, name))
        return Place(t.emit(ops.INT_COMPARE, slot, unboxed(0), payload=">="), name, slot)

    def read(self, t: ScopedBuilder, place: Place) -> Value:
        witness = self._witnesses[place.name] if isinstance(place.name, str) else self._bound_to_any
        return t.emit(words.READ_BINDING, t.emit(ops.LOAD, payload=witness), place.slot)

    def write(self, t: ScopedBuilder, place: Place, value: Value) -> None:
        t.emit(words.WRITE_BINDING, place.slot, self._witnessed(t, place.name, value))

    def _mark(self, t: ScopedBuilder) -> Value:
        return self._marks.get(t.scope, unboxed(0))  # The outermost scope begins the stack.

    def _symbol(self, t: ScopedBuilder, name: Name) -> Value:
        if isinstance(name, str):
            return unboxed(self._symbols.setdefault(name, len(self._symbols)))
        return t.emit(words.SYMBOL, name)

    def _witnessed(self, t: ScopedBuilder, name: Name, value: Value) -> Value:
        witness = self._witnesses[name] if isinstance(name, str) else self._bound_to_computed
        t.emit(ops.STORE, t.convert(value, DYNAMIC), payload=witness)
        t.emit(ops.STORE, boxed(VOID), payload=witness)  # Or the value would outlive its binding.
        return value
