"""Decides which bindings can be locals.

Scope is dynamic, but most of it is plain from the text. A binding is a local unless something could reach it
that cannot be resolved here: a computed name, a called function that looks for its name, or a lookup behind a
binding that may or may not exist.

A long program is cut into sections, each compiled as a function. No local is shared between two of them.
"""

from __future__ import annotations

from jtcc.frontends.lalr import DEEPEST_LEVEL
from jtcc.frontends.tata.syntax import tree
from jtcc.frontends.tata.words import ITERATORS
from jtcc.messages.diagnostics import Diagnostics

PASS_NUMBER = "loop.cnt"
WORDS_PER_SECTION = 2000  # The time to compile a function grows with the square of its size.

# From this argument on, these words may skip or repeat their arguments.
_FIRST_BODY = {"if": 1, "when": 1, "unless": 1, "while": 0, **dict.fromkeys(ITERATORS, 2)}


class Binding:
    def __init__(self, name: str, scope: Scope) -> None:
        self.name = name
        self.scope = scope
        self.sections: set[int] = set()  # Those that use it.
        self.is_looked_up = False
        self.is_local = False

    @property
    def is_surely_shared(self) -> bool:
        """It is no property, and exists wherever the text shows it."""
        scope = self.scope
        return not (scope.is_object or scope.has_computed_name or self.name in scope.doubtful_names)


class Scope:
    """The flags say what happens anywhere inside it, short of an object or a function."""

    def __init__(self, parent: Scope | None, is_object: bool = False) -> None:
        self.parent = parent
        self.is_object = is_object
        self.bindings: dict[str, Binding] = {}
        self.binds_computed_name = False
        self.has_computed_name = False
        self.has_call = False
        self.doubtful_names: set[str] = set()
        self.is_made_last = False  # An object whose properties are locals until its definition ends.

    @property
    def shares_bindings(self) -> bool:
        is_needed = self.binds_computed_name or not all(each.is_local for each in self.bindings.values())
        return is_needed and not self.is_object


class Program:
    def __init__(self) -> None:
        self.sections: list[list[tree.Expression]] = [[]]
        self.top = Scope(None)
        self.scopes: dict[tree.Use, Scope] = {}
        self.found: dict[tree.Use, Binding] = {}  # For a lookup, where the text tells.
        self.functions: list[tree.Use] = []
        self.shadowing_sets: dict[Binding, tree.Use] = {}
        self.computes_names = False
        self.shared_names: list[str] = []  # Those of bindings that are neither locals nor properties.


def analyse_scopes(expressions: list[tree.Expression], diagnostics: Diagnostics) -> Program:
    walker = _Walker(diagnostics)
    walker.walk_top(expressions)
    for binding in walker.all_bindings:
        scope = binding.scope
        is_sought = walker.functions_seek_any_name or binding.name in walker.sought_by_functions
        is_reachable = (
            scope.has_computed_name or binding.name in scope.doubtful_names or (scope.has_call and is_sought)
        )
        is_private = not is_reachable and len(binding.sections) == 1
        binding.is_local = scope.is_made_last if scope.is_object else is_private
    shared = [each.name for each in walker.all_bindings if not each.is_local and not each.scope.is_object]
    walker.program.shared_names = list(dict.fromkeys(shared))
    return walker.program


class _Walker:
    def __init__(self, diagnostics: Diagnostics) -> None:
        self.diagnostics = diagnostics
        self.program = Program()
        self.loop_depth = 0
        self.words_in_section = 0
        self.all_bindings: list[Binding] = []
        self.sought_by_functions: set[str] = set()
        self.functions_seek_any_name = False
        self.is_in_function = False
        self.visible: dict[str, list[Binding]] = {}  # Innermost last.

    def walk_top(self, nodes: list[tree.Expression]) -> None:
        for node in nodes:
            if self.words_in_section >= WORDS_PER_SECTION:
                self.program.sections.append([])
                self.words_in_section = 0
            self.program.sections[-1].append(node)
            self._walk(node, self.program.top)

    def _walk_root(self, scope: Scope, nodes: list[tree.Expression], is_function: bool) -> None:
        outer = self.visible, self.is_in_function
        self.visible, self.is_in_function = {}, is_function
        for node in nodes:
            self._walk(node, scope)
        self.visible, self.is_in_function = outer

    def _walk(self, node: tree.Expression, outer: Scope, is_sure_to_run_once: bool = True) -> None:
        if isinstance(node, tree.Literal):
            return
        self.words_in_section += not self.is_in_function
        if node.word in ("oo.function", "oo.object", "oo.inherits"):
            self._walk_apart(node, outer, is_sure_to_run_once)
            return
        scope = self.program.scopes[node] = Scope(outer)
        name = tree.literal_name(node.arguments[0]) if node.arguments else None
        scope.has_call = node.word == "oo.call"
        if node.word in ("get", "assign", "unset"):
            self._look_up(node, name, scope)
        first_body = _FIRST_BODY.get(node.word, len(node.arguments))
        outer_depth = self.loop_depth
        for index, argument in enumerate(node.arguments):
            if index == first_body and node.word in ("while", *ITERATORS):
                self._begin_loop(node, name, scope)
            self._walk(argument, scope, index < first_body)
        self.loop_depth = outer_depth
        self._close(scope, outer)
        if node.word in ("set", "unset"):
            self._bind(name, outer, is_removed=node.word == "unset")
            if name is not None and node.word == "set" and len(self.visible[name]) > 1:
                self.program.shadowing_sets.setdefault(outer.bindings[name], node)
            loses_a_property = node.word == "unset" and outer.is_object
            if name is not None and (loses_a_property or not is_sure_to_run_once):
                outer.doubtful_names.add(name)
                self.sought_by_functions |= {name} if self.is_in_function else set()

    def _begin_loop(self, node: tree.Use, name: str | None, scope: Scope) -> None:
        self.loop_depth += 1
        if self.loop_depth == DEEPEST_LEVEL + 1:
            self.diagnostics.error(node.span, f"loops are nested more than {DEEPEST_LEVEL} deep")
        if node.word in ITERATORS:
            self._bind(name, scope)
        if node.word == "foreach":
            self._bind(PASS_NUMBER, scope)

    def _walk_apart(self, node: tree.Use, outer: Scope, is_sure_to_run_once: bool) -> None:
        is_function, body = node.word == "oo.function", node.arguments
        if is_function:
            self.program.functions.append(node)
        elif node.word == "oo.inherits":
            self._walk(body[0], outer, is_sure_to_run_once)
            body = body[1:]
        scope = self.program.scopes[node] = Scope(None, is_object=not is_function)
        self._walk_root(scope, body, is_function)
        is_plain = not (scope.has_call or scope.has_computed_name or scope.doubtful_names)
        scope.is_made_last = node.word == "oo.object" and is_plain

    def _look_up(self, node: tree.Use, name: str | None, scope: Scope) -> None:
        if name is None:
            scope.has_computed_name = self.program.computes_names = True
            self.functions_seek_any_name |= self.is_in_function
        elif self.visible.get(name):
            binding = self.program.found[node] = self.visible[name][-1]
            binding.sections.add(len(self.program.sections))
            binding.is_looked_up = True
        elif self.is_in_function:
            self.sought_by_functions.add(name)

    def _bind(self, name: str | None, scope: Scope, is_removed: bool = False) -> None:
        if name is None:
            scope.binds_computed_name = scope.has_computed_name = self.program.computes_names = True
            return
        if name not in scope.bindings:
            scope.bindings[name] = Binding(name, scope)
            self.all_bindings.append(scope.bindings[name])
        scope.bindings[name].sections.add(len(self.program.sections))
        self._hide(scope.bindings[name])
        if not is_removed:
            self.visible.setdefault(name, []).append(scope.bindings[name])

    def _hide(self, binding: Binding) -> None:
        if self.visible.get(binding.name, [])[-1:] == [binding]:
            self.visible[binding.name].pop()

    def _close(self, scope: Scope, outer: Scope) -> None:
        for binding in scope.bindings.values():
            self._hide(binding)
        outer.has_call |= scope.has_call
        outer.has_computed_name |= scope.has_computed_name
        outer.doubtful_names |= scope.doubtful_names
