"""The syntax tree as indented text, for `--emit=ast`."""

from jtcc.frontends.jtemplate.syntax import tree

DEEPEST_INDENT = 100  # A long chain of operators would otherwise print in quadratic size.


def format_tree(statements: list[tree.Statement]) -> str:
    lines: list[str] = []
    for statement in statements:
        _add_node(lines, statement, "", 0)
    return "".join(lines)


def _add_node(lines: list[str], node: tree.Located, role: str, depth: int) -> None:
    details = ""
    children: list[tuple[str, tree.Located]] = []
    for name, part in tree.parts(node):
        for item in part if isinstance(part, list) else [part]:
            if isinstance(item, tree.Located):
                children.append((f"{name}: ", item))
            elif item is not None:
                details += f" {name}={item!r}"
    lines.append(f"{'  ' * min(depth, DEEPEST_INDENT)}{role}{type(node).__name__}{details}  @{node.span}\n")
    for child_role, child in children:
        _add_node(lines, child, child_role, depth + 1)
