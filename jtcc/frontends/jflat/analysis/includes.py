"""Loads a program's files, each once."""

import os

from jtcc.frontends import jflat
from jtcc.frontends.jflat.syntax import tree
from jtcc.frontends.jflat.syntax.parser import parse
from jtcc.inputs.loader import Loader
from jtcc.inputs.unreadable import UnreadableSource
from jtcc.messages.source import Source

LIBRARY = "stdlib"


def load_files(main: Source, loader: Loader) -> tuple[list[tree.File], tree.File | None]:
    """The program's own files, and the standard library if they need it."""
    files, seen, needs_library = [parse(main, loader.diagnostics)], {loader.resolve(main.name)}, False
    for file in files:  # It grows meanwhile.
        needs_library |= any(_wraps_arguments(member) for each in file.classes for member in each.members)
        for include in file.includes:
            if include.path == LIBRARY:
                needs_library = True
                continue
            name = _find(include, loader)
            if loader.resolve(name) in seen:
                continue
            try:
                files.append(parse(loader.load(name, keeps_bytes=True), loader.diagnostics))
                seen.add(loader.resolve(name))
            except UnreadableSource as cause:
                hint = "a path is relative to the including file, the working directory, or a -I folder"
                loader.diagnostics.error(include.span, f"cannot include `{include.path}`: {cause}", hint)
                file.doubtful_names = None
    return files, _parse_library(loader) if needs_library else None


def _find(include: tree.Include, loader: Loader) -> str:
    paths = [include.path]
    if not include.span.text.startswith('"'):
        paths.append(include.path.removesuffix(".jf") + ".dice")
    names = [loader.find(path, include.span.source.name, [""]) for path in paths]
    return next(filter(loader.exists, names), names[0])


def _wraps_arguments(member: object) -> bool:
    return (
        isinstance(member, tree.Method)
        and member.name == "main"
        and [each.type.name for each in member.parameters] == ["String"]
    )


def _parse_library(loader: Loader) -> tree.File:
    # Not through the loader: it is part of the compiler, so no depfile lists it and no message has its path.
    with open(os.path.join(jflat.__path__[0], "stdlib.jf"), encoding="ascii") as file:
        return parse(Source("stdlib.jf", file.read()), loader.diagnostics)
