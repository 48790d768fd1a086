"""Finds what an `import` brings in."""

import os
from contextlib import suppress

from jtcc.frontends.jtemplate.syntax import tree
from jtcc.frontends.jtemplate.syntax.parser import parse
from jtcc.inputs.loader import Loader
from jtcc.inputs.unreadable import UnreadableSource
from jtcc.messages.suggestions import closest


def imported_name(node: tree.Import | tree.TemplateFrom, loader: Loader) -> str:
    return loader.find(node.path, node.span.source.name)


def load_declarations(node: tree.Import, loader: Loader) -> list[tree.Statement] | None:
    """The statements of the file that an import keeps, or None if it cannot be read."""
    try:
        source = loader.load(imported_name(node, loader))
    except UnreadableSource as cause:
        loader.diagnostics.error(node.span, f"cannot import `{node.path}`: {cause}", _hint(node))
        return None
    return [statement for statement in parse(source, loader.diagnostics) if is_kept_by_import(statement)]


def _hint(node: tree.Import) -> str:
    folder, name = os.path.split(os.path.join(os.path.dirname(node.span.source.name), node.path))
    with suppress(OSError, ValueError):
        others = set(os.listdir(folder or os.curdir)) - {os.path.basename(node.span.source.name)}
        stem, extension = os.path.splitext(name)
        stems = {other.removesuffix(extension): other for other in others if other.endswith(extension)}
        if close := (f"{name}.jtp" if f"{name}.jtp" in others else stems.get(closest(stem, stems) or "")):
            return f"did you mean `{close}`?"
    return "a path is relative to the importing file, or to a folder given with -I"


def is_kept_by_import(statement: tree.Statement) -> bool:
    if isinstance(statement, tree.Evaluate):
        return isinstance(statement.expression, tree.Declare)
    return isinstance(statement, tree.Template | tree.TemplateFrom | tree.Import | tree.Broken)
