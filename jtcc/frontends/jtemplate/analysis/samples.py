"""Finds the sample for a call of `Data.load`: the file that it names, or the one that `like` does."""

import os

from jtcc.frontends.jtemplate.analysis.model import Program
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.inputs.samples import Sample, UnreadableSample, read_sample
from jtcc.messages.diagnostics import Diagnostics


def sample_for(call: tree.Call, program: Program, diagnostics: Diagnostics) -> Sample | None:
    match call:
        case tree.Call(callee=tree.Index(container=tree.Name(name="Data") as data), arguments=[path, *rest]):
            if tree.constant_key(call.callee) != "load" or not program.names_library(data):
                return None
        case _:
            return None
    options = _options(rest[0], program) if rest else {}
    if options is None:
        return None
    beside, like = os.path.dirname(call.span.source.name), options.pop("like", None)
    if isinstance(like, str):
        names = [os.path.join(beside, like)]
    elif isinstance(name := _constant(path, program), str) and name != "-":
        names = [name, os.path.join(beside, name)]  # An editor's own folder means nothing.
    else:
        return None
    try:
        return read_sample(next(filter(os.path.exists, names), names[0]), options)
    except UnreadableSample as cause:
        if like:  # The model itself may be made later in the build.
            diagnostics.warning(
                "unreadable-sample", call.callee.span, f"cannot read the sample `{like}`: {cause}"
            )
        return None


def _followed(node: tree.Expression, program: Program) -> tree.Expression:
    return (program.variables[node].only_value or node) if isinstance(node, tree.Name) else node


def _constant(node: tree.Expression, program: Program) -> str | int | None:
    node = _followed(node, program)
    return node.value if isinstance(node, tree.Literal) and isinstance(node.value, str | int) else None


def _options(node: tree.Expression, program: Program) -> dict[str, object] | None:
    """None if one is computed, since it may change what the model looks like."""
    node = _followed(node, program)
    if not isinstance(node, tree.MapLiteral):
        return None
    options: dict[str, object] = {
        key: _constant(value, program) for key, value in program.literal_members[node].items()
    }
    return None if None in options.values() else options
