"""Warns of variables and templates that are never used."""

from functools import cache
from itertools import chain

from jtcc.frontends.jtemplate.analysis.exports import is_for_importers
from jtcc.frontends.jtemplate.analysis.model import Program, Variable
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.inputs.loader import Loader


def warn_of_unused(program: Program, loader: Loader) -> None:
    diagnostics, has_exports = loader.diagnostics, cache(lambda: is_for_importers(program, loader))
    rendered = set(program.templates.values())
    # An instruction is copied for each of its blocks, and one block's use is enough.
    used = {
        each.span for variable in program.all_variables if variable.is_read for each in variable.declarations
    }
    for variable in program.all_variables:
        for declaration in [] if variable.is_implicit else variable.declarations[:1]:
            if declaration.span.source is program.span.source and declaration.span not in used:
                if variable.scope is program.main.scope and has_exports():
                    continue
                what = "template" if tree.is_instructions(declaration.value) else "variable"
                message = f"{what} `{variable.name}` is never used"
                diagnostics.warning("unused", declaration.span, message, _hint(variable))
    function_scopes = [function.scope for function in (program.main, *program.functions.values())]
    for scope in [*function_scopes, *program.scopes.values()]:
        for template in chain.from_iterable(scope.templates.values()):
            if template not in rendered and not (scope is program.main.scope and has_exports()):
                hint = f"add `instructions for {template.name}(...) {{ ... }}`"
                diagnostics.warning(
                    "no-instructions", template.span, f"template `{template.name}` has no instructions", hint
                )


def _hint(variable: Variable) -> str | None:
    for scope in list(variable.scope.outwards())[1:]:
        if (outer := scope.variables.get(variable.name)) and outer.first_mention:
            line = outer.first_mention.span.line
            return f"this `let` hides the one of line {line}; leave out `let` to assign to that"
    return None
