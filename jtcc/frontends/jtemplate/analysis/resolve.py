"""Walks the program: opens scopes, binds names, loads imports and checks what each construct requires."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from jtcc.frontends.jtemplate.analysis.expressions import ExpressionWalker
from jtcc.frontends.jtemplate.analysis.imports import imported_name, load_declarations
from jtcc.frontends.jtemplate.analysis.model import FunctionInfo, Piece, Program, Scope, TemplateBlock
from jtcc.frontends.jtemplate.analysis.names import ForwardUse
from jtcc.frontends.jtemplate.analysis.nesting import check_nesting
from jtcc.frontends.jtemplate.analysis.templates import arrange_template, find_template
from jtcc.frontends.jtemplate.analysis.undeclared import Undeclared
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.frontends.lalr import NESTING_LIMIT
from jtcc.inputs.loader import Loader
from jtcc.messages.source import Span
from jtcc.messages.suggestions import did_you_mean


class Resolution:
    """What the walks of all functions share."""

    def __init__(self, program: Program, loader: Loader) -> None:
        self.program = program
        self.loader = loader
        self.imports: dict[Scope, dict[str, int]] = {}  # When each block imported each file.
        self.forward_uses: list[ForwardUse] = []
        # What text that could not be read might have declared. Errors about these would only be noise.
        self.doubtful_names: set[str] = set()
        self.skipped_some_text = False

    def is_doubtful(self, name: str) -> bool:
        return self.skipped_some_text or name in self.doubtful_names


def resolve_names(program: Program, loader: Loader) -> None:
    resolution = Resolution(program, loader)
    resolution.imports[program.main.scope] = {loader.resolve(program.span.source.name): 0}
    _Walker(resolution, program.main).walk([], program.statements, has_this=False)
    undeclared = Undeclared(program, loader.diagnostics)
    resolution.doubtful_names |= undeclared.check_destructuring(resolution.forward_uses)
    for use in resolution.forward_uses:
        if not resolution.is_doubtful(use.name.name):
            undeclared.check(*use)


class _Walker(ExpressionWalker):
    def __init__(self, resolution: Resolution, function: FunctionInfo) -> None:
        super().__init__(resolution.program, function, resolution.loader.diagnostics)
        self.resolution = resolution
        self.function = function
        self.jump_targets: list[str] = []
        self.depth = 0  # Of blocks, with braces or without.

    def walk(self, parameters: list[tree.Parameter], body: list[tree.Statement], has_this: bool) -> None:
        if has_this:
            self.names.declare(tree.Parameter(self.program.span, "this", False))
        self._check_parameters(parameters)
        for parameter in parameters:
            self.names.declare(parameter)
        self.function.scope.opened = self.names.now()
        self.statements(body)
        self.resolution.forward_uses += self.names.hoist_later_functions()
        for literal in self.inner_functions:
            inner = _Walker(self.resolution, self.program.functions[literal])
            inner.walk(literal.parameters, literal.body, has_this=not isinstance(literal, tree.Arrow))

    def _check_parameters(self, parameters: list[tree.Parameter]) -> None:
        seen = {"this"}
        for parameter in parameters:
            if parameter.name in seen:
                self.diagnostics.error(parameter.span, f"the function already has a `{parameter.name}`")
            if parameter.is_variadic and parameter is not parameters[-1]:
                self.diagnostics.error(parameter.span, f"`{parameter.name}...` must be the last parameter")
            seen.add(parameter.name)

    def statements(self, statements: list[tree.Statement]) -> None:
        for statement in statements:
            self.statement(statement)

    def statement(self, node: tree.Statement) -> None:
        match node:
            case tree.Evaluate():
                self.program.discarded.add(node.expression)
                self.expression(node.expression)
                return
            case tree.Block():
                self.names.open_scope(node)
                self._nested(node.span, partial(self.statements, node.statements))
                self.names.close_scope()
            case tree.If():
                self._if(node)
            case tree.Loop():
                self._loop(node)
            case tree.ForEach():
                self._open_iteration(node.iteration)
                self._loop_body(node.body)
                self.names.close_scope()
            case tree.Switch():
                self._switch(node)
            case tree.Jump():
                self._jump(node)
            case tree.Return():
                if not self.function.parent:
                    hint = "`exit(0);` ends the program"
                    self.diagnostics.error(node.span, "`return` is not inside a function", hint)
                self.function.returns.append(node)
                if node.value:
                    self.expression(node.value)
            case tree.Throw():
                self.expression(node.value)
            case tree.Try():
                self._try(node)
            case tree.Import():
                self._import(node)
            case tree.Template():
                self._template(node)
            case tree.TemplateFrom():
                from jtcc.frontends.jtemplate.analysis.examples import read_example  # Slow to import.

                if example := read_example(node, self.resolution.loader):
                    self._template(example)
                else:
                    self.resolution.doubtful_names.add(node.name)
            case tree.Render():
                self._render(node)
            case tree.Broken():
                self.resolution.doubtful_names.update(node.names)
        self.names.effects += 1

    def _nested(self, span: Span, walk: Callable[[], None]) -> None:
        if self.depth == NESTING_LIMIT:
            self.diagnostics.error(span, f"blocks are nested more than {NESTING_LIMIT} deep")
            self.resolution.skipped_some_text = True
            return
        self.depth += 1
        walk()
        self.depth -= 1

    def _if(self, node: tree.If) -> None:
        """A chain of `else if` is flat: a scope stays open only if its condition declared a name."""
        outer = self.names.scope
        self.condition(node.condition)
        self.statement(node.if_true)
        while otherwise := node.if_false:
            match otherwise.statements:
                case [tree.If() as node]:
                    scope = self.names.open_scope(otherwise)
                    self.condition(node.condition)
                    if not scope.variables:
                        self.names.close_scope()
                    self.statement(node.if_true)
                case _:
                    self.statement(otherwise)
                    break
        self.names.scope = outer

    def _loop(self, node: tree.Loop) -> None:
        scope = self.names.open_scope(node, repeats=True)
        self.add_level(scope, node.span)
        if node.start:
            self.expression(node.start)
        if node.condition:
            self.condition(node.condition)
        if node.step:
            self.names.stepping_scope = scope
            self.conditionally(node.step)
            self.names.stepping_scope = None
        self._loop_body(node.body)
        self.names.close_scope()

    def _loop_body(self, body: tree.Block) -> None:
        self.jump_targets.append("loop")
        self.statement(body)
        self.jump_targets.pop()

    def _open_iteration(self, node: tree.Iteration) -> None:
        self.expression(node.collection)
        self.may_fail(node)
        self.add_level(self.names.open_scope(node, repeats=True), node.span)
        self.names.declare(node.variable)
        if node.second:
            if node.second.name == node.variable.name:
                self.diagnostics.error(node.second.span, f"the loop already has a `{node.second.name}`")
            self.names.declare(node.second)
        if node.store:
            self.expression(node.store)

    def _switch(self, node: tree.Switch) -> None:
        self.expression(node.subject)
        outer, self.names.conditional_scope = self.names.conditional_scope, self.names.open_scope(node)
        self.jump_targets.append("switch")
        self.statements(node.preamble)
        for case in node.cases:
            if case.value:
                self.expression(case.value)
            elif case is not node.cases[-1]:
                message = "`default` is not the last label, so this `switch` throws STM-00"
                self.diagnostics.warning("misplaced-default", case.span, message)
            self.statements(case.statements)
        self.jump_targets.pop()
        self.names.conditional_scope = outer
        self.names.close_scope()

    def _jump(self, node: tree.Jump) -> None:
        if node.keyword == "continue" and "loop" not in self.jump_targets:
            self.diagnostics.error(node.span, "`continue` is not inside a loop")
        elif not self.jump_targets:
            self.diagnostics.error(node.span, "`break` is not inside a loop or a `switch`")

    def _try(self, node: tree.Try) -> None:
        was_inside_try, self.is_inside_try = self.is_inside_try, True
        self.names.try_depth += 1
        self.statement(node.body)
        self.is_inside_try = was_inside_try
        if node.catch:
            self.names.open_scope(node.catch)
            self.names.declare(node.catch.variable)
            self.statement(node.catch.body)
            self.names.close_scope()
        self.names.try_depth -= 1
        if node.cleanup:
            self.statement(node.cleanup)

    def _import(self, node: tree.Import) -> None:
        path = self.resolution.loader.resolve(imported_name(node, self.resolution.loader))
        self.program.imported[node] = []
        if self._was_imported(path):
            return
        self.resolution.imports.setdefault(self.names.scope, {})[path] = self.names.now().time
        statements = load_declarations(node, self.resolution.loader)
        self.resolution.skipped_some_text |= statements is None
        self.program.imported[node] = statements or []
        self.statements(statements or [])

    def _was_imported(self, path: str) -> bool:
        for scope, now in self.names.scopes_until_now():
            times = self.resolution.imports.get(scope, {})
            if path in times and times[path] <= now:
                return True
        return False

    def _template(self, node: tree.Template) -> None:
        check_nesting(node, self.diagnostics)
        self.names.scope.templates.setdefault(node.name, []).append(node)

    def _render(self, node: tree.Render) -> None:
        template = find_template(node, self.names.scope)
        if template is None:
            if not self.resolution.is_doubtful(node.template):
                names = [name for scope in self.names.scope.outwards() for name in scope.templates]
                hint = did_you_mean(node.template, names)
                self.diagnostics.error(node.span, f"there is no template `{node.template}`", hint)
            return
        self.program.templates[node] = template
        may_be_cut_short = self.resolution.is_doubtful(node.template)
        self.program.renderings[node] = arrange_template(template, node, self.diagnostics, may_be_cut_short)
        self._template_blocks(self.program.renderings[node])

    def _template_blocks(self, pieces: list[Piece]) -> None:
        for block in pieces:
            if not isinstance(block, TemplateBlock):
                continue
            instruction = block.instruction
            if instruction.iteration:
                self._open_iteration(instruction.iteration)
            self.names.open_scope(instruction)
            if instruction.condition:
                self.condition(instruction.condition)
            if instruction.separator:
                self.expression(instruction.separator)
            for step in instruction.steps:
                self.expression(step.value if isinstance(step, tree.Replacement) else step)
            self._nested(instruction.span, partial(self._template_blocks, block.pieces))
            self.names.close_scope()
            if instruction.iteration:
                self.names.close_scope()
