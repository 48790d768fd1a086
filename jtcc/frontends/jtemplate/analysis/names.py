"""Decides which variable each name means, as a function's text is walked in order."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from jtcc.frontends import trees
from jtcc.frontends.jtemplate.analysis.model import FunctionInfo, Moment, Program, Scope, Variable, Write
from jtcc.frontends.jtemplate.library.declarations import YIELDING_NAMES
from jtcc.frontends.jtemplate.syntax import tree


class ForwardUse(NamedTuple):
    """A name that had no variable where it stands."""

    name: tree.Name
    scope: Scope
    later: Variable | None
    is_assigned: bool


def _declared_around(start: Scope, name: str) -> Variable | None:
    for scope in start.outwards():
        if name in scope.variables:
            return scope.variables[name]
    return None


class Names:
    """The scopes of one function.

    The functions around it were walked to their ends first, so all their declarations are known.
    """

    def __init__(self, program: Program, function: FunctionInfo) -> None:
        self.program = program
        self.function = function
        self.scope = function.scope
        self.time = self.calls = self.effects = 0
        self.try_depth = 0
        self.conditional_scope: Scope | None = None  # Declarations in it may be skipped just now.
        self.stepping_scope: Scope | None = None  # The loop whose counting expression is being walked.
        self.unresolved: list[tuple[tree.Name, Scope]] = []
        self.unresolved_targets: set[tree.Name] = set()

    def now(self) -> Moment:
        self.time += 1
        return Moment(self.time, self.calls, self.effects)

    def open_scope(self, owner: trees.Node, repeats: bool = False) -> Scope:
        scope = Scope(self.scope, self.function, self.now())
        scope.try_depth = self.try_depth
        scope.repeats = repeats or self.scope.repeats
        self.scope = self.program.scopes[owner] = scope
        return scope

    def close_scope(self) -> None:
        assert self.scope.parent
        self.scope = self.scope.parent

    def declare(self, name: tree.Name | tree.Parameter, declaration: tree.Declare | None = None) -> None:
        variable = self.scope.variables.get(name.name) or self._create(name.name, self.scope)
        self.program.variables[name] = variable
        variable.first_mention = variable.first_mention or name
        variable.is_loose |= isinstance(declaration, tree.LooseDeclare)
        if declaration:
            variable.declarations.append(declaration)
        else:
            variable.is_implicit = True
        if variable.declared:
            self._note_write(variable, name)
        else:
            variable.declared = self.now()
            variable.may_be_skipped = self.conditional_scope is self.scope

    def read(self, name: tree.Name) -> None:
        if variable := self.use(name):
            variable.is_read = True

    def assign(self, name: tree.Name, variable: Variable | None) -> None:
        if variable:
            variable.is_assigned = True
            if variable.scope.function is self.function:
                self._note_write(variable, name)
            else:
                variable.is_assigned_by_inner = True
        else:
            self.unresolved_targets.add(name)

    def use(self, name: tree.Name) -> Variable | None:
        variable = self._find(name.name)
        if variable is None:
            self.unresolved.append((name, self.scope))
        else:
            self._bind(name, variable)
        return variable

    def _bind(self, name: tree.Name, variable: Variable) -> None:
        self.program.variables[name] = variable
        if variable.scope.function is not self.function:
            variable.inner_uses.append((name, self.function))
        elif variable.may_be_skipped or not variable.declared:
            variable.may_be_used_early = True
            self.program.checked_uses.add(name)

    def scopes_until_now(self) -> Iterator[tuple[Scope, int]]:
        """From here outwards, each scope with the time in its function that this point stands at."""
        time = self.time
        for scope in self.scope.outwards():
            yield scope, time
            if scope is scope.function.scope:
                time = scope.function.written_at

    def visible(self) -> list[str]:
        """The variables that are declared by this point, outermost first."""
        names: list[str] = []
        for scope, time in self.scopes_until_now():
            variables = scope.variables.values()
            names[:0] = [item.name for item in variables if item.declared and item.declared.time <= time]
        return [name for name in dict.fromkeys(names) if name != "this"]

    def _find(self, name: str) -> Variable | None:
        if variable := _declared_around(self.scope, name):
            return variable
        is_predefined = name in self.program.predefined and name not in YIELDING_NAMES
        return self._create_predefined(name) if is_predefined else None

    def _create_predefined(self, name: str) -> Variable:
        variable = self._create(name, self.program.main.scope)
        variable.is_library_name = True
        return variable

    def _create(self, name: str, scope: Scope) -> Variable:
        variable = scope.variables[name] = Variable(name, scope)
        variable.is_library_name = scope.parent is None and name in self.program.predefined
        variable.is_library_name &= name not in YIELDING_NAMES
        self.program.all_variables.append(variable)
        return variable

    def _note_write(self, variable: Variable, name: tree.Expression) -> None:
        variable.later_writes.append(Write(self.now().time, name.span, variable.scope is self.stepping_scope))
        variable.is_written_in_try |= self.try_depth > variable.scope.try_depth

    def _use_yielding_name(self, name: tree.Name, variable: Variable) -> None:
        """Only now is it sure that the program has no variable of its own by that name."""
        self._bind(name, variable)
        variable.is_read = True
        if name in self.unresolved_targets:
            self.assign(name, variable)

    def hoist_later_functions(self) -> list[ForwardUse]:
        """Give each name that had no variable the later one of its blocks, whose function is then hoisted."""
        forward_uses = []
        for name, start in self.unresolved:
            variable = _declared_around(start, name.name)
            if name.name in self.program.predefined and (variable is None or variable.is_library_name):
                self._use_yielding_name(name, variable or self._create_predefined(name.name))
                continue
            forward_uses.append(ForwardUse(name, start, variable, name in self.unresolved_targets))
            if variable is None:
                continue
            self.program.variables[name] = variable
            variable.is_read = True
            variable.is_assigned |= name in self.unresolved_targets
            value = variable.declarations[0].value if variable.declarations else None
            if isinstance(value, tree.FunctionLiteral) and variable not in variable.scope.hoisted:
                variable.scope.hoisted[variable] = None
                variable.declared = self.program.functions[value].created = variable.scope.opened
                variable.may_be_skipped = False
        return forward_uses
