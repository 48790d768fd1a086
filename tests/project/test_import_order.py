"""Data flows one way, so a module may import only from its own part and from those listed before it."""

import ast
from pathlib import Path

from support.harness import ROOT

from jtcc.ir.graphs import nodes_in_cycles

LANGUAGES = ("jtemplate", "jflat", "tata")
FRONT_END_STAGES = ("words", "syntax", "library", "analysis", "irbuild", "frontend", "formatting", "editing")
ORDER = [
    *("messages", "installation", "inputs", "ir", "passes", "llvm", "linking", "frontends"),
    *(f"frontends.{language}.{stage}" for language in LANGUAGES for stage in FRONT_END_STAGES),
    *("why", "driver", "editors", "commands", "__main__"),
]
ONLY_USERS = {"rply": "frontends", "pygls": "editors"}


def part_of(module):
    _, *names = module.split(".")
    is_stage = len(names) > 2 and names[0] == "frontends" and names[1] in LANGUAGES
    return ".".join(names[: 3 if is_stage else 1])


def imported_by(path):
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            for alias in node.names:
                inner = Path(ROOT, *node.module.split("."), alias.name)
                is_module = inner.is_dir() or inner.with_suffix(".py").exists()
                yield f"{node.module}.{alias.name}" if is_module else node.module


IMPORTS = [
    (".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"), imported)
    for path in (ROOT / "jtcc").rglob("*.py")
    for imported in imported_by(path)
]
BETWEEN_PARTS = {
    (part_of(module), part_of(imported))
    for module, imported in IMPORTS
    if module != "jtcc" and imported.startswith("jtcc.") and part_of(module) != part_of(imported)
}


def test_a_part_imports_only_earlier_ones():
    assert {(user, used) for user, used in BETWEEN_PARTS if ORDER.index(used) > ORDER.index(user)} == set()


def test_no_module_is_on_a_circle():
    """Imports inside functions count, and so do those for types alone."""
    edges = {module: [] for pair in IMPORTS for module in pair}
    for module, imported in IMPORTS:
        edges[module].append(imported)
    assert nodes_in_cycles(list(edges), edges.__getitem__) == set()


def test_only_the_api_lies_loose_at_the_top():
    assert {path.name for path in (ROOT / "jtcc").glob("*.py")} == {"__init__.py", "__main__.py"}
    assert [module for module, imported in IMPORTS if imported == "jtcc"] == []


def test_the_stages_meet_only_in_the_ir():
    def stage(part):
        return ".".join(part.split(".")[:2])

    stages = {"passes", "llvm", *(f"frontends.{language}" for language in LANGUAGES)}
    crossings = {
        (user, used)
        for user, used in BETWEEN_PARTS
        if {stage(user), stage(used)} <= stages and stage(user) != stage(used)
    }
    assert crossings == {("frontends.jtemplate.editing", "passes")}  # Hover shows inferred types.


def test_each_library_has_one_user():
    users = {(imported.split(".")[0], part_of(module)) for module, imported in IMPORTS}
    assert {(library, part) for library, part in users if library in ONLY_USERS} == set(ONLY_USERS.items())
