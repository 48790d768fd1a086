"""Tells whether a file that is checked by itself is there to be imported."""

import os
import re
from contextlib import suppress
from itertools import islice

from jtcc.frontends.jtemplate.analysis.imports import is_kept_by_import
from jtcc.frontends.jtemplate.analysis.model import Program
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.inputs.loader import Loader

MOST_NEIGHBOURS = 200
_IMPORT = rb"""\b(?:import|use)\s*['"]([^'"\n\0]+)"""


def is_for_importers(program: Program, loader: Loader) -> bool:
    if loader.checked_with is None:
        return False
    values = (
        each.value for variable in program.main.scope.variables.values() for each in variable.declarations
    )
    if all(map(is_kept_by_import, program.statements)) and any(
        isinstance(each, tree.FunctionLiteral) for each in values
    ):
        return True
    path = os.path.realpath(program.span.source.name)
    folder = os.path.dirname(path)
    candidates = [*loader.checked_with, *_programs_in(folder), *_programs_in(os.path.dirname(folder))]
    return any(_imports(name, path, loader) for name in candidates if os.path.realpath(name) != path)


def _programs_in(folder: str) -> list[str]:
    with suppress(OSError), os.scandir(folder) as entries:
        return list(islice((each.path for each in entries if each.name.endswith(".jtp")), MOST_NEIGHBOURS))
    return []


def _imports(name: str, path: str, loader: Loader) -> bool:
    """Not through the loader, which would count the file among the program's sources."""
    if not os.path.isfile(name):
        return False
    with suppress(OSError), open(name, "rb") as file:
        return any(
            os.path.realpath(os.path.join(folder, os.fsdecode(imported))) == path
            for imported in re.findall(_IMPORT, file.read())
            for folder in (os.path.dirname(name), *loader.search_path)
        )
    return False
