"""The files that CMake makes when the package is built."""

import os
import sys

from jtcc.messages.diagnostics import FatalError

HOST_PROCESSOR = os.uname().machine


def package_folders() -> list[str]:
    """An editable install has two: the checkout, and the one with what was built."""
    return list(sys.modules["jtcc"].__path__)


def find_built_file(name: str) -> str | None:
    paths = (os.path.join(folder, "_built", name) for folder in package_folders())
    return next(filter(os.path.exists, paths), None)


def is_self_contained() -> bool:
    """Whether it is the wheel, which carries its own libraries."""
    return bool(find_built_file("libxml2.a"))


def built_file(name: str) -> str:
    if path := find_built_file(name):
        return path
    raise FatalError(f"this copy of jtcc was not built ({name} is missing); install it with `pip install .`")


def package_file(name: str) -> str:
    """One that is not built, but comes as it is."""
    return next(filter(os.path.exists, (os.path.join(folder, name) for folder in package_folders())))
