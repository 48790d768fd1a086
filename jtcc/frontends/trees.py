"""What the syntax trees of all languages share. A node's span is the token that a message should point at.

Nodes compare by identity, so analysis keeps what it learns in tables keyed by node.
"""

from collections.abc import Sequence
from typing import ClassVar, TypeVar, dataclass_transform

from jtcc.messages.source import Span

DEEPEST_INDENT = 100  # A long chain of operators would otherwise print in quadratic size.


@dataclass_transform(eq_default=False)
class Node:
    """Each class declares its fields as a dataclass would. Real ones take too long to import."""

    _fields: ClassVar[tuple[str, ...]] = ()

    def __init_subclass__(cls) -> None:
        cls._fields = tuple(dict.fromkeys([*cls._fields, *cls.__annotations__]))
        cls.__match_args__ = cls._fields  # type: ignore[attr-defined, misc]

    def __init__(self, *values: object, **named: object) -> None:
        fields = self.__dict__
        fields.update(zip(self._fields, values, strict=False))
        for name in self._fields[len(values) :]:
            fields[name] = named[name] if name in named else getattr(self, name)


class Located(Node):
    span: Span


AnyNode = TypeVar("AnyNode", bound=Node)


def parts(node: Node) -> list[tuple[str, object]]:
    """The node's fields by name, less its spans."""
    return [(name, part) for name, part in vars(node).items() if not name.endswith("span")]


def children(node: Node) -> list[Node]:
    found = []
    for part in vars(node).values():
        if isinstance(part, Node):
            found.append(part)
        elif type(part) is list:
            found += [item for item in part if isinstance(item, Node)]
    return found


def walk(nodes: Sequence[Node]) -> list[Node]:
    """These and all below them, level by level."""
    found = list(nodes)
    for node in found:  # It grows meanwhile.
        found += children(node)
    return found


def copy_of(node: AnyNode) -> AnyNode:
    """With the same spans. It can be analysed apart from the original."""

    def copied(part: object) -> object:
        if isinstance(part, list):
            return [copied(item) for item in part]
        return copy_of(part) if isinstance(part, Node) else part

    return type(node)(**{name: copied(part) for name, part in vars(node).items()})


def format_tree(nodes: Sequence[Located]) -> str:
    """For `--emit=ast`."""
    lines: list[str] = []
    for node in nodes:
        _add_node(lines, node, "", 0)
    return "".join(lines)


def _add_node(lines: list[str], node: Located, role: str, depth: int) -> None:
    details = ""
    inner: list[tuple[str, Located]] = []
    for name, part in parts(node):
        for item in part if isinstance(part, list) else [part]:
            if isinstance(item, Located):
                inner.append((f"{name}: ", item))
            elif item is not None:
                details += f" {name}={item!r}"
    lines.append(f"{'  ' * min(depth, DEEPEST_INDENT)}{role}{type(node).__name__}{details}  @{node.span}\n")
    for child_role, child in inner:
        _add_node(lines, child, child_role, depth + 1)
