"""Warns of methods and members that nothing in the program or the library defines."""

from typing import NamedTuple

from jtcc.frontends.jtemplate.analysis.evident_types import HOME_OF, UNKNOWN, EvidentTypes, with_article
from jtcc.frontends.jtemplate.analysis.expressions import names_a_prototype
from jtcc.frontends.jtemplate.analysis.model import Program
from jtcc.frontends.jtemplate.library.declarations import BY_PATH, CONSTANTS, FUNCTIONS, MAP_NAMES
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.ir.types import Kind
from jtcc.messages.diagnostics import Diagnostics
from jtcc.messages.suggestions import did_you_mean

MOST_WARNINGS = 30  # Each suggestion looks at every name.

_LOADERS = {"Data", "Json", "Yaml", "Csv", "Xml"}
_OWN_NAMES = {
    "includes": "contains", "has": "contains", "hasOwnProperty": "contains", "size": "length",
    "some": "any", "every": "all", "append": "push", "replace": "replaceAll", "delete": "remove",
    "charCodeAt": "codeAt", "fromCharCode": "fromCode", "match": "find", "test": "matches",
    "strip": "trim", "upper": "toUppercase", "lower": "toLowercase", "call": "apply",
    "substring": "slice", "lstrip": "trimStart", "rstrip": "trimEnd", "items": "entries", "clone": "copy",
}  # fmt: skip
_FOREIGN_METHODS = {
    **{foreign: f"it is called `{own}` here" for foreign, own in _OWN_NAMES.items()},
    **dict.fromkeys(["readFile", "readFileSync"], "write `File.readText(path)`"),
    **dict.fromkeys(["writeFile", "writeFileSync"], "write `File.writeText(path, text)`"),
    "forEach": "write a loop: `foreach (item in items) ...`",
    "toString": "adding a string converts to text: `'' + value`",
    "round": "it is a method of floats: `x.round()`",
    "random": "write `Integer.random(bound)`",
    "isArray": "write `typeof(value) == 'array'`",
}


class Fault(NamedTuple):
    message: str
    hint: str | None


def members_of(owner: str) -> set[str]:
    paths = (path.rpartition(".") for path in [*BY_PATH, *CONSTANTS])
    return {name for prefix, _, name in paths if prefix == owner}


def warn_of_unknown_members(program: Program, diagnostics: Diagnostics) -> None:
    types, count = EvidentTypes(program), 0
    for node in program.unguarded:
        index = node.callee if isinstance(node, tree.Call) else node
        if not isinstance(index, tree.Index) or index in program.targets or count == MOST_WARNINGS:
            continue
        if index in program.peeks and (index is node or types.kind_of(index.container) == Kind.VOID):
            continue
        name = tree.constant_key(index)
        if name is None or name == "prototype" or name in program.given_members:
            continue
        found = _fault(types, index, name, is_called=index is not node)
        if found and (found.hint or not program.gives_computed_member) and name not in program.strings:
            diagnostics.warning("unknown-member", index.span, *found)
            count += 1


def _fault(types: EvidentTypes, index: tree.Index, name: str, is_called: bool) -> Fault | None:
    program, owner, kind = types.program, types.library_name(index.container), types.kind_of(index.container)
    if owner and owner in MAP_NAMES:
        known, message = members_of(owner), f"`{owner}` has no `{name}`"
        if is_called and name in members_of("Map.prototype"):
            return None
    elif not is_called:
        may_be_loaded = program.library_names & _LOADERS  # A model can have any member.
        may_be_prototype = program.reaches_prototype or names_a_prototype(index.container)
        if name == "length" and kind in (UNKNOWN, Kind.MAP) and not may_be_loaded and not may_be_prototype:
            return Fault("nothing defines a member `length`", "it is a method, so call it: `length()`")
        return None
    elif kind and kind != Kind.MAP and not program.reaches_prototype:
        known = members_of(f"{HOME_OF[kind]}.prototype")
        message = f"{with_article(kind)} has no method `{name}`"
    else:
        known = {function.name for function in FUNCTIONS if function.owner}
        known |= {"name"} if "Names" in program.library_names else set()  # Of what `Names.scope` gives.
        message = f"nothing defines a method `{name}`"
    if name in known:
        return None
    own = {key for key, values in program.given_members.items() if not isinstance(values[0], tree.Literal)}
    return Fault(message, _FOREIGN_METHODS.get(name) or did_you_mean(name, known | own))
