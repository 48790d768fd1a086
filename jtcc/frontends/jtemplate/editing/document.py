"""One analysed text: what stands at an offset, and what it is."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cached_property

from jtcc.frontends import trees
from jtcc.frontends.jtemplate.analysis.evident_types import HOME_OF, EvidentTypes
from jtcc.frontends.jtemplate.analysis.model import Variable
from jtcc.frontends.jtemplate.frontend import analyse
from jtcc.frontends.jtemplate.irbuild.program import build_module
from jtcc.frontends.jtemplate.library.declarations import BY_PATH, FUNCTIONS
from jtcc.frontends.jtemplate.library.signature import LibraryFunction
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.inputs.loader import Loader
from jtcc.inputs.options import Options
from jtcc.ir.types import each_kind, kind_name
from jtcc.messages.diagnostics import Diagnostics
from jtcc.messages.source import Source, Span
from jtcc.passes.observe import Observation, observe


def covers(span: Span | None, offset: int) -> bool:
    return span is not None and span.start <= offset <= span.end


MOST_MEMBERS_SHOWN = 20


class Document:
    def __init__(self, source: Source, loader: Loader) -> None:
        self.source = source
        self.loader = loader
        self.program = analyse(source, loader)
        self.types = EvidentTypes(self.program)

    @cached_property
    def _nodes(self) -> list[trees.Located]:
        return [node for node in trees.walk(self.program.statements) if isinstance(node, trees.Located)]

    @cached_property
    def observations(self) -> dict[object, Observation]:
        """It needs a program that compiles. It also warns."""
        if self.loader.diagnostics.has_errors:
            return {}
        options = Options()
        options.reads_samples = True
        return observe(build_module(self.program, options, True, self.loader.diagnostics))

    def node_at(self, offset: int) -> trees.Located | None:
        for wanted in (
            tree.Name | tree.Parameter,
            tree.Index,
            tree.Instruction | tree.Replacement | tree.Template | tree.BraceBlock | tree.Import,
            tree.TemplateFrom,
        ):
            for node in self._nodes:
                is_word = not isinstance(node, tree.Index) or tree.constant_key(node) is not None
                if isinstance(node, wanted) and is_word and covers(node.span, offset):
                    assert isinstance(node, trees.Located)
                    return node
        lines = (node for node in self._nodes if isinstance(node, tree.TemplateLine))
        hits = (line for line in lines if covers(line.label_span, offset) or covers(line.span, offset))
        return next(hits, None)

    def declaration_of(self, variable: Variable) -> tree.Expression | None:
        return None if variable.name == "this" else variable.first_mention

    def describe(self, offset: int) -> tuple[Span, str] | None:
        """As Markdown."""
        node = self.node_at(offset)
        if not isinstance(node, tree.Name | tree.Parameter | tree.Index):
            return None
        if functions := self._library_functions(node):
            return node.span, "\n\n".join(map(_documentation, functions))
        name = tree.constant_key(node) if isinstance(node, tree.Index) else node.name
        if sampled := self._describe_sampled(node, str(name)):
            return node.span, sampled
        if seen := self.observations.get(node):
            return node.span, f"`{name}: {seen.description}`"
        kind = self.types.kind_of(self.program.variables.get(node) or node)
        return (node.span, f"`{name}: {kind_name(kind)}`") if kind else None

    def _describe_sampled(self, node: tree.Expression, name: str) -> str | None:
        if members := self.sampled_members(node):
            rows = [f"    {key}: {example}" for key, example in members.items() if key.isprintable()]
            more = ["    …"] * (len(rows) > MOST_MEMBERS_SHOWN)
            return "\n".join(
                [f"`{name}` is a record of the model, such as", "", *rows[:MOST_MEMBERS_SHOWN], *more]
            )
        example = self.sampled_members(node.container).get(name) if isinstance(node, tree.Index) else None
        return example and f"`{name}` is in the model, such as\n\n    {example}"

    def sampled_members(self, node: tree.Expression | None) -> dict[str, str]:
        return self.observations[node].members if node in self.observations else {}

    def kinds_of(self, node: tree.Expression) -> int:
        if evident := self.types.kind_of(node):
            return evident
        return self.observations[node].kinds if node in self.observations else 0

    def receiver_before(self, dot: Span) -> tree.Expression | None:
        """What a member is taken from, if the text after the dot parsed as one."""
        members = (node for node in self._nodes if isinstance(node, tree.Index))
        return next((node.container for node in members if node.span.start == dot.end), None)

    def finished_at(self, dot: Span) -> Iterator[Document]:
        """This one, or else its text with the statement that is being typed there brought to an end."""
        if not self.loader.diagnostics.has_errors:
            yield self
            return
        text = self.source.text
        rest, line_end, later = re.sub(r"^[\w$]*", "", text[dot.end :], count=1).partition("\n")
        line = text[text.rfind("\n", 0, dot.end) + 1 : dot.end] + rest
        closers = ")" * (line.count("(") - line.count(")"))
        typed = len(rest) - len(rest.lstrip(")]"))  # An editor may have closed the brackets already.
        endings = [rest, closers + rest, f"{rest[:typed]}{closers};{rest[typed:]}", f"{rest}{closers};"]
        for ending in dict.fromkeys([*endings, f"{rest}{closers} {{}}"]):
            yield self.with_text(f"{text[: dot.end]}x{ending}{line_end}{later}")

    def with_text(self, text: str) -> Document:
        loader = Loader(Diagnostics(), self.loader.search_path)
        loader.unsaved = self.loader.unsaved
        return Document(Source(self.source.name, text), loader)

    def _library_functions(self, node: tree.Expression) -> list[LibraryFunction]:
        if not isinstance(node, tree.Index):
            name = self.types.library_name(node)
            return [BY_PATH[name]] if name in BY_PATH else []
        key, kinds = tree.constant_key(node), self.kinds_of(node.container)
        if (path := f"{self.types.library_name(node.container)}.{key}") in BY_PATH:
            return [BY_PATH[path]]
        if key in self.program.given_members or node in self.observations:
            return []
        owners = [f"{HOME_OF.get(kind)}.prototype" for kind in each_kind(kinds)]
        methods = [each for each in FUNCTIONS if each.receiver and each.name == key]
        return [each for each in methods if each.owner in owners or not kinds]


def _documentation(function: LibraryFunction) -> str:
    return f"`{function.title.removesuffix(function.name)}{function.usage}`: {function.doc}"
