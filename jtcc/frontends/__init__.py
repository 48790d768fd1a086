"""Front ends: each turns one language into the IR."""

from __future__ import annotations

import os
from importlib import import_module

TYPE_CHECKING = False  # Importing `typing` would slow a cached run.
if TYPE_CHECKING:
    from typing import Protocol

    from jtcc.inputs.loader import Loader
    from jtcc.inputs.options import Options
    from jtcc.ir.nodes import Module
    from jtcc.messages.source import Source

    class FrontEnd(Protocol):
        """What the `frontend` module of a language offers."""

        KEEPS_BYTES: bool  # Bytes that are not UTF-8 pass through, instead of being read as Windows-1252.
        HAS_TEMPLATES: bool
        WARNS_FROM_INFERENCE: bool  # Checking a program then includes translating it.

        def check(self, source: Source, loader: Loader) -> object: ...

        def syntax_tree(self, source: Source, loader: Loader) -> str: ...

        def translate(self, source: Source, loader: Loader, options: Options) -> Module: ...


LANGUAGES = {".jtp": "jtemplate", ".jf": "jflat", ".dice": "jflat", ".tata": "tata"}
DEFAULT_LANGUAGE = "jtemplate"


def language_of(source_name: str) -> str:
    return LANGUAGES.get(os.path.splitext(source_name)[1].lower(), DEFAULT_LANGUAGE)


def front_end_for(source_name: str) -> FrontEnd:
    return import_module(f"jtcc.frontends.{language_of(source_name)}.frontend")
