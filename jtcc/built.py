"""The files that CMake makes when the package is built."""

import os

import jtcc
from jtcc.diagnostics import FatalError


def find_built_file(name: str) -> str | None:
    # An editable install has two package folders: the checkout, and the one with what was built.
    paths = (os.path.join(folder, "_built", name) for folder in jtcc.__path__)
    return next(filter(os.path.exists, paths), None)


def built_file(name: str) -> str:
    if path := find_built_file(name):
        return path
    raise FatalError(f"this copy of jtcc was not built ({name} is missing); install it with `pip install .`")
