"""The files that CMake makes when the package is built."""

import os

import jtcc
from jtcc.diagnostics import FatalError


def built_file(name: str) -> str:
    # An editable install has two package folders: the checkout, and the one with what was built.
    for folder in jtcc.__path__:
        path = os.path.join(folder, "_built", name)
        if os.path.exists(path):
            return path
    raise FatalError(f"this copy of jtcc was not built ({name} is missing); install it with `pip install .`")
