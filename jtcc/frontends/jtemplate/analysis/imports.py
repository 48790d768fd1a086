"""Finds what an `import` brings in."""

import os

from jtcc.frontends.jtemplate.syntax import tree
from jtcc.frontends.jtemplate.syntax.parser import parse
from jtcc.loader import Loader, UnreadableSource


def imported_name(node: tree.Import) -> str:
    return os.path.join(os.path.dirname(node.span.source.name), node.path)


def load_declarations(node: tree.Import, loader: Loader) -> list[tree.Statement] | None:
    """The statements of the file that an import keeps, or None if it cannot be read."""
    try:
        source = loader.load(imported_name(node))
    except UnreadableSource as cause:
        loader.diagnostics.error(node.span, f"cannot import `{node.path}`: {cause}")
        return None
    return [statement for statement in parse(source, loader.diagnostics) if _is_kept(statement)]


def _is_kept(statement: tree.Statement) -> bool:
    if isinstance(statement, tree.Evaluate):
        return isinstance(statement.expression, tree.Declare)
    return isinstance(statement, tree.Template | tree.Import | tree.Broken)
