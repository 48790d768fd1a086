"""Warns of what the language allows, but a program seldom means."""

from collections.abc import Iterator

from jtcc.frontends.tata.analysis.scopes import PASS_NUMBER, Program
from jtcc.frontends.tata.syntax import tree
from jtcc.frontends.tata.words import ITERATORS
from jtcc.messages.diagnostics import Diagnostics
from jtcc.messages.suggestions import did_you_mean


def warn_of_slips(program: Program, diagnostics: Diagnostics) -> None:
    for node in program.scopes:
        if node.word in ITERATORS and isinstance(items := node.arguments[1], tree.Literal):
            hint = (
                f"write `get {items.span.text}` for the list of that name"
                if items.span.text[0] == '"'
                else None
            )
            diagnostics.warning(
                "not-a-list", items.span, f"this is no list, so `{node.word}` gives null", hint
            )
    for binding, node in program.shadowing_sets.items():
        if not binding.is_looked_up and binding.is_local:
            message = f"this new `{binding.name}` hides an outer one, and ends before anything reads it"
            diagnostics.warning("shadowing-set", node.span, message, "use `assign` to change the outer one")
    _warn_of_unknown_names(program, diagnostics)


def _warn_of_unknown_names(program: Program, diagnostics: Diagnostics) -> None:
    known = {PASS_NUMBER, *_names_given_values(program)}
    if None in known:
        return
    names = sorted(filter(None, known))
    for node in program.scopes:
        name = tree.literal_name(node.arguments[0]) if node.word in ("get", "assign") else None
        if name is not None and name not in known:
            diagnostics.warning(
                "unknown-name", node.arguments[0].span, f"nothing sets `{name}`", did_you_mean(name, names)
            )


def _names_given_values(program: Program) -> Iterator[str | None]:
    """None stands for a computed one."""
    for node in program.scopes:
        if node.word in ("set", "oo.setp", *ITERATORS):
            yield tree.literal_name(node.arguments[node.word == "oo.setp"])
