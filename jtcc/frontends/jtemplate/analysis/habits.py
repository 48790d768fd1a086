"""Warns of JavaScript that is valid here, but does something else."""

from jtcc.frontends.jtemplate.analysis.evident_types import EvidentTypes
from jtcc.frontends.jtemplate.analysis.model import Program
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.messages.diagnostics import Diagnostics

_FOREIGN_TYPES = {
    "number": "`'integer'` and `'float'`",
    "object": "`'map'` and `'array'`",
    "undefined": "`'void'`",
}
_CALLBACK_ARITIES = {
    **dict.fromkeys(["map", "filter", "any", "all", "sortBy", "groupBy"], 1),
    **dict.fromkeys(["reduce", "sort"], 2),
}


def warn_of_habits(program: Program, diagnostics: Diagnostics) -> None:
    types = EvidentTypes(program)
    for node in program.unguarded:
        match node:
            case tree.Binary(
                operator="==" | "!=" | "===" | "!==", left=tree.Call() as call, right=tree.Literal() as text
            ):
                if text.value in _FOREIGN_TYPES and types.library_name(call.callee) == "typeof":
                    hint = f"see {_FOREIGN_TYPES[str(text.value)]}"
                    diagnostics.warning(
                        "foreign-habit", text.span, f"`typeof` never gives '{text.value}'", hint
                    )
            case tree.Call(callee=tree.Index()) if not tree.is_partial_application(node):
                method = str(tree.constant_key(node.callee))
                if method not in program.given_members and not program.gives_computed_member:
                    _check_array_method(node, method, program, diagnostics)


def _check_array_method(call: tree.Call, method: str, program: Program, diagnostics: Diagnostics) -> None:
    if method in ("sort", "sortBy", "reverse") and call in program.discarded:
        hint = f"write `items = items.{method}(...)`"
        diagnostics.warning(
            "foreign-habit", call.span, f"`{method}` gives a new array, which is dropped", hint
        )
    match call.arguments[:1]:
        case [tree.FunctionLiteral(parameters=parameters) as callback] if method in _CALLBACK_ARITIES:
            given = _CALLBACK_ARITIES[method]
            if len(parameters) != given and not any(parameter.is_variadic for parameter in parameters):
                amount = "1 argument" if given == 1 else f"{given} arguments"
                message = f"`{method}` calls this with {amount}, not {len(parameters)}"
                hint = "`foreach (item, index in items)` gives the index"
                diagnostics.warning("foreign-habit", callback.span, message, hint if given == 1 else None)
