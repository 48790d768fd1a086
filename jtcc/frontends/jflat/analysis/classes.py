"""Declares the classes and their members, and checks how they inherit."""

from jtcc.frontends.jflat.analysis.builtins import RESERVED
from jtcc.frontends.jflat.analysis.model import (
    BOOL,
    CHAR,
    FLOAT,
    INT,
    TEXT,
    UNKNOWN,
    VOID,
    Array,
    Class,
    Field,
    Method,
    Program,
    Signature,
    Type,
)
from jtcc.frontends.jflat.syntax import tree
from jtcc.messages.diagnostics import Diagnostics
from jtcc.messages.source import Span
from jtcc.messages.suggestions import did_you_mean

_PRIMITIVES: dict[str, Type] = {str(type): type for type in (INT, FLOAT, CHAR, BOOL, VOID)}
_REPLACEABLE = "Integer"  # A program may declare its own in place of the library's.
# Programs older than these methods of the library may have their own, which must keep their meaning.
_YIELDING = {"getChar", "toChar", "toDigit", "toInteger"}
_TYPE_HINTS = {
    **dict.fromkeys(["String", "File", "Integer"], "add `include(stdlib)` at the top"),
    "double": "write `float`",
    "boolean": "write `bool`",
}


def resolve_type(
    node: tree.TypeName, program: Program, diagnostics: Diagnostics, may_be_void: bool = False
) -> Type:
    type = _PRIMITIVES.get(node.name) or program.classes.get(node.name)
    if type is None:
        diagnostics.error(node.span, f"there is no class `{node.name}`", class_hint(node.name, program))
        return UNKNOWN
    if type is VOID and (node.rank or not may_be_void):
        diagnostics.error(node.span, "`void` can only be the result of a method")
        return UNKNOWN
    for _ in range(node.rank):
        type = Array(type)
    return type


def class_hint(name: str, program: Program) -> str | None:
    return _TYPE_HINTS.get(name) or did_you_mean(name, [*program.classes, *_PRIMITIVES])


def declare_classes(files: list[tree.File], library: tree.File | None, diagnostics: Diagnostics) -> Program:
    declarer = _Declarer(diagnostics)
    own = [node for file in files for node in file.classes]
    for node in library.classes if library else []:
        if node.name != _REPLACEABLE or all(each.name != _REPLACEABLE for each in own):
            declarer.add(Class(node, is_library=True))
    for node in own:
        declarer.add(Class(node, is_library=False))
    for each in declarer.program.classes.values():
        declarer.link_to_parent(each)
    for each in declarer.program.classes_parents_first():
        declarer.declare_members(each)
    declarer.choose_main(files[0].span)
    return declarer.program


def _outline(method: tree.Method) -> tuple[bool, list[tuple[str, int]]]:
    types = [method.result, *(parameter.type for parameter in method.parameters)]
    return method.is_private, [(type.name, type.rank) for type in types]


def _yields(owner: Class, method: tree.Method) -> bool:
    """Whether a descendant uses the name for anything but a plain override."""
    if not owner.is_library or method.name not in _YIELDING:
        return False
    members = (member for each in owner.family() for member in each.node.members)
    namesakes = (each for each in members if isinstance(each, tree.Method) and each.name == method.name)
    return any(_outline(each) != _outline(method) for each in namesakes)


class _Declarer:
    def __init__(self, diagnostics: Diagnostics) -> None:
        self.diagnostics = diagnostics
        self.error = diagnostics.error
        self.program = Program()
        self.mains: list[Method] = []

    def add(self, new: Class) -> None:
        if (first := self.program.classes.setdefault(new.name, new)) is not new:
            self.error(new.node.span, f"there is already a class `{new.name}`", f"it is at {first.node.span}")

    def link_to_parent(self, child: Class) -> None:
        if not (node := child.node.parent):
            return
        parent = resolve_type(node, self.program, self.diagnostics)
        if not isinstance(parent, Class):
            if parent is not UNKNOWN:
                self.error(node.span, f"only a class can be extended, not {parent}")
        elif child in parent.ancestry():
            self.error(node.span, f"class `{child}` would be its own ancestor")
        else:
            child.parent = parent
            parent.children.append(child)

    def declare_members(self, owner: Class) -> None:
        has_code = False
        for node in owner.node.members:
            if isinstance(node, tree.Method):
                has_code = True
                if not _yields(owner, node):
                    self._declare_method(owner, node)
                continue
            if has_code:
                self.error(node.span, "a field must come before all methods and constructors")
            if first := owner.field(node.name):
                self.error(node.span, f"class `{first.owner}` already has a field `{node.name}`")
            owner.fields[node.name] = Field(owner, node, self._declared_type(node))
            self.program.fields_and_methods.append(owner.fields[node.name])
        if not owner.constructors:
            span = owner.node.span
            self._declare_method(owner, tree.constructor(span, [], tree.Block(span, []), span))

    def _declared_type(self, node: tree.Declaration) -> Type:
        self.program.types[node] = resolve_type(node.type, self.program, self.diagnostics)
        return self.program.types[node]

    def _declare_method(self, owner: Class, node: tree.Method) -> None:
        is_constructor = node.name == "constructor"
        parameter_types = tuple(map(self._declared_type, node.parameters))
        signature = Signature(owner.name if is_constructor else node.name, parameter_types)
        result = resolve_type(node.result, self.program, self.diagnostics, may_be_void=True)
        method = Method(owner, node, signature, result)
        for parameter, type in zip(node.parameters, parameter_types, strict=True):
            has_misplaced_comma = parameter.span.text == ","  # Tolerated only in `main(char[], args)`.
            if has_misplaced_comma and (node.name, type) != ("main", Array(TEXT)):
                self.error(parameter.span, "expected a name, found `,`")
        table = owner.constructors if is_constructor else owner.methods
        if node.name in RESERVED:
            self.error(node.span, f"`{node.name}` is a built-in function, so it cannot name a method")
        elif node.name == owner.name:
            hint = "a constructor starts with `constructor`"
            self.error(node.span, "a method cannot have the name of its class", hint)
        elif UNKNOWN in signature.parameters and node.name != "main":
            pass  # Whether it repeats or overrides another cannot be told.
        elif signature in table:
            self.error(node.span, f"class `{owner}` already has `{signature}`")
        elif node.name == "main":
            self.mains.append(method)
        elif not is_constructor and owner.parent and (inherited := owner.parent.method(signature)):
            self._check_override(method, inherited)
        table.setdefault(signature, method)
        self.program.fields_and_methods.append(method)

    def _check_override(self, method: Method, inherited: Method) -> None:
        what = f"this overrides `{inherited.owner}.{inherited.signature}`"
        if method.result != inherited.result and UNKNOWN not in (method.result, inherited.result):
            message = f"{what}, so expected {inherited.result}, found {method.result}"
            self.error(method.node.result.span, message)
        elif method.node.is_private and not inherited.node.is_private:
            self.error(method.node.span, f"{what}, which is public")

    def choose_main(self, start: Span) -> None:
        wanted = "public void main(char[,] args)"
        accepted = [(Array(TEXT),), (Array(self.program.classes.get("String", TEXT)),)]
        if not self.mains:
            self.error(start, "no class has a `main`", f"add `{wanted}`")
        for main in self.mains:
            self.program.main = main
            if main.node.is_private or main.result is not VOID or main.signature.parameters not in accepted:
                self.error(main.node.span, f"`main` must be `{wanted}`")
            elif main is not self.mains[0]:
                self.error(main.node.span, "there is already a `main`", f"it is at {self.mains[0].node.span}")
