"""Finds parts of the library that a program cannot reach, although it names their map."""

from collections.abc import Iterator

from jtcc.frontends import trees
from jtcc.frontends.jtemplate.analysis.model import Placement, Program
from jtcc.frontends.jtemplate.library.data_loading import EXTENSIONS_WITHOUT_XML
from jtcc.frontends.jtemplate.library.declarations import ADDED, BY_PATH, HOMES
from jtcc.frontends.jtemplate.syntax import tree

_MAP_METHODS = {each.name for each in BY_PATH.values() if each.owner == "Map.prototype"}


def _walk(program: Program, start: trees.Node) -> Iterator[trees.Node]:
    """Each node comes before its parts."""
    pending = [start]
    while pending:
        node = pending.pop()
        yield node
        pending += program.imported.get(node, []) if isinstance(node, tree.Import) else trees.children(node)


def _all_nodes(program: Program) -> list[trees.Node]:
    if not program.all_nodes:
        program.all_nodes += [each for statement in program.statements for each in _walk(program, statement)]
    return program.all_nodes


def _top_level(program: Program, statements: list[tree.Statement]) -> Iterator[tree.Statement]:
    pending = statements[::-1]
    while pending:
        statement = pending.pop()
        if isinstance(statement, tree.Import):
            pending += reversed(program.imported[statement])
        else:
            yield statement


def _home_of_method(program: Program, node: trees.Node) -> tree.Name | None:
    """The `Array` of `Array.prototype.name`."""
    if not isinstance(node, tree.Index) or not isinstance(node.container, tree.Index):
        return None
    home = node.container.container
    if tree.constant_key(node) is None or tree.constant_key(node.container) != "prototype":
        return None
    if isinstance(home, tree.Name) and program.variables[home].placement is Placement.LIBRARY:
        return home
    return None


def _replaced_by(program: Program, statement: tree.Statement) -> tuple[str, str] | None:
    """The path and the name of the library's method that the statement declares anew."""
    node = statement.expression if isinstance(statement, tree.Evaluate) else None
    if not isinstance(node, tree.Declare) or not isinstance(node.value, tree.FunctionLiteral):
        return None
    home, name = _home_of_method(program, node.target), str(tree.constant_key(node.target))
    path = f"{home.name}.prototype.{name}" if home else ""
    return (path, name) if path in BY_PATH else None


def methods_replaced_at_once(program: Program) -> set[str]:
    """Those that the program declares itself before anything could see the library's.

    Left in, the library's would be a second possible target of every call.
    """
    statements = list(_top_level(program, program.statements))
    replacements = {each: found for each in statements if (found := _replaced_by(program, each))}
    mentioned: set[str | None] = set()
    replaced = set()
    earlier: list[trees.Node] = [variable.declarations[0] for variable in program.main.scope.hoisted]
    for statement in statements:
        if statement in replacements:
            if not all(_note_mentions(program, node, mentioned) for node in earlier):
                break
            earlier = []
            path, name = replacements[statement]
            if name not in mentioned:
                replaced.add(path)
        earlier.append(statement)
    return replaced


def _note_mentions(program: Program, start: trees.Node, mentioned: set[str | None]) -> bool:
    """False if the code could see a method without naming it."""
    harmless, callees = set(), set()
    for node in _walk(program, start):
        if isinstance(node, tree.Call):
            callees.add(node.callee)
        elif isinstance(node, tree.Index):
            mentioned.add(tree.constant_key(node))
            if node not in callees:
                harmless.add(_home_of_method(program, node))
            elif not isinstance(node.key, tree.Literal):
                return False
        elif isinstance(node, tree.Name) and node.name in HOMES and node not in harmless:
            return False
    return True


def additions_that_yield(program: Program) -> set[str]:
    """The functions, newer than the first release, that the program declares under the same name.

    It may do so only if there is none yet, so it must not find the library's. One that reads the library's
    into a variable, to wrap it, was written for a release that has it.
    """
    if not any(path.rpartition(".")[2] in program.member_names for path in ADDED):
        return set()
    nodes = _all_nodes(program)
    declared = {_library_path(program, node.target) for node in nodes if isinstance(node, tree.Declare)}
    if "Map.prototype.format" in declared:
        declared.add("Date.prototype.format")  # A date is a map, and finds its own methods first.
    wrapped = {
        _library_path(program, statement.expression.value)
        for statement in _top_level(program, program.statements)
        if isinstance(statement, tree.Evaluate) and isinstance(statement.expression, tree.Declare)
    }
    return (declared & ADDED) - wrapped


def _library_path(program: Program, node: trees.Node) -> str:
    """As `Array.prototype.find`, or empty."""
    keys: list[str] = []
    while isinstance(node, tree.Index) and len(keys) < 2:
        keys.append(str(tree.constant_key(node)))
        node = node.container
    if isinstance(node, tree.Name) and program.names_library(node):
        return ".".join([node.name, *reversed(keys)])
    return ""


def maps_seen_whole(program: Program) -> set[str]:
    """The library's maps in which the program could meet a member that it does not name.

    Each function that is built costs time to compile, and `Array.range` should not build them all.
    """
    whole = program.library_names & {"Date"}  # A date holds that map as its prototype.
    explained: set[trees.Node] = set()
    for node in _all_nodes(program):
        match node:
            case tree.Call(callee=callee) if tree.constant_key(callee) in _MAP_METHODS:
                whole.add(_library_path(program, callee).partition(".")[0])
            case tree.Declare(target=target) | tree.Assign(target=target) if (
                _home_of_method(program, target) is None
            ):
                whole.add(_library_path(program, target).partition(".")[0])  # Its `this` may be that map.
            case tree.Index() if tree.constant_key(node) not in (None, "prototype"):
                explained.add(_home_of_method(program, node) or node.container)
            case tree.Name() if node not in explained and program.names_library(node):
                whole.add(node.name)
    return whole


def may_read_xml(program: Program, function: str) -> bool:
    """False if the text shows that no call of `Data.load`, or of `Data.parse`, can meet XML."""
    explained: set[trees.Node] = set()
    for node in _all_nodes(program):
        match node:
            case tree.Call(callee=tree.Index(container=tree.Name(name="Data") as data) as callee):
                name = tree.constant_key(callee)
                if name is None or (name == function and _may_be_xml(program, name, node.arguments)):
                    return True
                explained.add(data)
            case tree.Name(name="Data") if node not in explained:
                return True
    return False


def _may_be_xml(program: Program, function: str, arguments: list[tree.Expression]) -> bool:
    for options in arguments[1:2]:
        if not isinstance(options, tree.MapLiteral):
            return True
        if format := program.literal_members[options].get("format"):
            return not isinstance(format, tree.Literal) or format.value == "xml"
    is_a_path = function == "load" and bool(arguments)
    return not is_a_path or not _ending_of(program, arguments[0]).lower().endswith(EXTENSIONS_WITHOUT_XML)


def _ending_of(program: Program, path: tree.Expression, is_followed: bool = False) -> str:
    match path:
        case tree.Literal(value=str(text)):
            return text
        case tree.Binary(operator="+"):
            return _ending_of(program, path.right, is_followed)
        case tree.Name() if not is_followed and (value := program.variables[path].only_value):
            return _ending_of(program, value, is_followed=True)
    return ""
