"""One analysed text: what stands at an offset, where it was declared, and what it is."""

from functools import cached_property

from jtcc.frontends import trees
from jtcc.frontends.jtemplate.analysis.evident_types import HOME_OF, EvidentTypes
from jtcc.frontends.jtemplate.analysis.imports import imported_name
from jtcc.frontends.jtemplate.analysis.model import Home, Variable
from jtcc.frontends.jtemplate.analysis.placeholders import placeholder_starts
from jtcc.frontends.jtemplate.frontend import analyse
from jtcc.frontends.jtemplate.irbuild.program import build_module
from jtcc.frontends.jtemplate.library.declarations import BY_PATH, FUNCTIONS
from jtcc.frontends.jtemplate.library.signature import LibraryFunction
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.ir.types import each_kind, kind_name
from jtcc.loader import Loader, UnreadableSource
from jtcc.options import Options
from jtcc.passes.observe import Observation, observe
from jtcc.source import Source, Span


def _covers(span: Span | None, offset: int) -> bool:
    return span is not None and span.start <= offset <= span.end


class Document:
    def __init__(self, source: Source, loader: Loader) -> None:
        self.source = source
        self.loader = loader
        self.program = analyse(source, loader)
        self.types = EvidentTypes(self.program)

    @cached_property
    def _nodes(self) -> list[trees.Located]:
        nodes: list[trees.Node] = [*self.program.statements]
        for node in nodes:  # It grows meanwhile.
            nodes += trees.children(node)
        return [node for node in nodes if isinstance(node, trees.Located)]

    @cached_property
    def _observations(self) -> dict[object, Observation]:
        """Inference needs a program that compiles."""
        if self.loader.diagnostics.has_errors:
            return {}
        return observe(build_module(self.program, Options(), is_observed=True))

    def _node_at(self, offset: int) -> trees.Located | None:
        for wanted in (
            tree.Name | tree.Parameter,
            tree.Index,
            tree.Instruction | tree.Replacement | tree.Template | tree.Import,
        ):
            for node in self._nodes:
                is_word = not isinstance(node, tree.Index) or tree.constant_key(node) is not None
                if isinstance(node, wanted) and is_word and _covers(node.span, offset):
                    assert isinstance(node, trees.Located)
                    return node
        lines = (node for node in self._nodes if isinstance(node, tree.TemplateLine))
        return next(
            (line for line in lines if _covers(line.label_span, offset) or _covers(line.span, offset)), None
        )

    def declaration_of(self, variable: Variable) -> tree.Expression | None:
        return None if variable.name == "this" else variable.first_mention

    def definitions(self, offset: int) -> list[Span]:
        """A label leads to its instruction and back, and so do a placeholder and a template's name."""
        node, pairs = self._node_at(offset), self.program.templates.items()
        match node:
            case tree.Name() | tree.Parameter() if node in self.program.variables:
                declared = self.declaration_of(self.program.variables[node])
                if declared is node:
                    return [template.span for render, template in pairs if render.span is node.span] or [
                        node.span
                    ]
                return [declared.span] if declared else []
            case tree.Index():
                return [
                    value.span for value in self.program.given_members.get(str(tree.constant_key(node)), [])
                ]
            case tree.Template():
                return [render.span for render, template in pairs if template is node]
            case tree.TemplateLine():
                own = [
                    i
                    for render, t in pairs
                    if node in t.lines
                    for i in render.instructions
                    if i.label == node.label
                ]
                if _covers(node.label_span, offset):
                    return [instruction.span for instruction in own]
                return [
                    r.span
                    for i in own
                    for r in i.replacements
                    if any(_covers(s, offset) for s in _places(node, r))
                ]
            case tree.Instruction():
                lines = [line for render, t in pairs if node in render.instructions for line in t.lines]
                return [line.label_span for line in lines if line.label == node.label and line.label_span][:1]
            case tree.Replacement():
                owners = [
                    (i, t) for render, t in pairs for i in render.instructions if node in i.replacements
                ]
                return [
                    s
                    for i, t in owners
                    for line in t.lines
                    if line.label == i.label
                    for s in _places(line, node)
                ]
            case tree.Import():
                return self._start_of(imported_name(node, self.loader))
        return []

    def _start_of(self, name: str) -> list[Span]:
        try:
            return [Span(self.loader.load(name), 0, 0)]
        except UnreadableSource:
            return []

    def describe(self, offset: int) -> tuple[Span, str] | None:
        """As Markdown."""
        node = self._node_at(offset)
        if not isinstance(node, tree.Name | tree.Parameter | tree.Index):
            return None
        if functions := self._library_functions(node):
            return node.span, "\n\n".join(
                f"`{each.title.removesuffix(each.name)}{each.usage}`: {each.doc}" for each in functions
            )
        name = tree.constant_key(node) if isinstance(node, tree.Index) else node.name
        seen = self._observations.get(node)
        kind = self.types.kind_of(self.program.variables.get(node) or node)
        found = seen.description if seen else kind_name(kind) if kind else None
        return (node.span, f"`{name}: {found}`") if found else None

    def kinds_of(self, node: tree.Expression) -> int:
        return self.types.kind_of(node) or (
            self._observations[node].kinds if node in self._observations else 0
        )

    def kinds_before(self, dot: Span) -> int:
        """Of what a member is taken from, if the text after the dot parsed as one."""
        members = (
            node for node in self._nodes if isinstance(node, tree.Index) and node.span.start == dot.end
        )
        return next((self.kinds_of(node.container) for node in members), 0)

    def _library_functions(self, node: tree.Expression) -> list[LibraryFunction]:
        if not isinstance(node, tree.Index):
            variable = self.program.variables.get(node)
            return (
                [BY_PATH[variable.name]]
                if variable and variable.home is Home.LIBRARY and variable.name in BY_PATH
                else []
            )
        key, kinds = tree.constant_key(node), self.kinds_of(node.container)
        if (path := f"{self.types.library_name(node.container)}.{key}") in BY_PATH:
            return [BY_PATH[path]]
        if key in self.program.given_members or node in self._observations:
            return []
        owners = [f"{HOME_OF.get(kind)}.prototype" for kind in each_kind(kinds)]
        return [
            each
            for each in FUNCTIONS
            if each.receiver and each.name == key and (each.owner in owners or not kinds)
        ]


def _places(line: tree.TemplateLine, replacement: tree.Replacement) -> list[Span]:
    starts = (line.span.start + 1 + start for start in placeholder_starts(line.text, replacement))
    return [Span(line.span.source, start, start + len(replacement.placeholder)) for start in starts]
