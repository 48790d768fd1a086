"""Programs as an editor has them: the text of what is open counts, saved or not."""

import os
from collections.abc import Callable
from contextlib import suppress
from itertools import islice
from typing import TypeVar

from jtcc.driver.pipeline import Compilation
from jtcc.frontends import DEFAULT_LANGUAGE, front_end_for, language_of
from jtcc.frontends.jtemplate.editing.document import Document
from jtcc.inputs.folders import programs_below
from jtcc.inputs.options import Options
from jtcc.messages.diagnostics import CompileError, Diagnostic, Error

Answer = TypeVar("Answer")

MOST_FILES, MOST_FOLDERS = 500, 5000  # That a search of the workspace looks at.


class Analysis:
    """Of one file as the main program. Only JTemplate has a `document`."""

    def __init__(self, name: str, texts: dict[str, str], include: list[str]) -> None:
        self.name = name
        self.compilation = Compilation(name, Options(include=include))
        self.loader = self.compilation.loader
        self.loader.unsaved = {path: text.encode(errors="replace") for path, text in texts.items()}
        self.loader.checked_with = list(texts)
        self.document: Document | None = None
        try:
            if language_of(name) == DEFAULT_LANGUAGE:
                self.document = self.run(lambda: Document(self.compilation.source(), self.loader))
            else:
                self.run(lambda: front_end_for(name).check(self.compilation.source(), self.loader))
        except CompileError:
            pass
        except Error as error:
            self.loader.diagnostics.add(Diagnostic("error", str(error), None, name, 1, 1, 1, 1, ""))

    def run(self, work: Callable[[], Answer]) -> Answer:
        return self.compilation.run_stage(work)

    def infer(self) -> None:
        """It adds the warnings that rest on inference, and takes several times as long as the rest."""
        if document := self.document:
            with suppress(Error):
                self.run(lambda: document.observations)

    def reads(self, path: str) -> bool:
        return path in self.loader.resolved.values()


def programs_to_search(roots: list[str]) -> list[str]:
    """One more than the limit, if there are that many."""
    return list(
        islice((path for root in roots for path in programs_below(root, MOST_FOLDERS)), MOST_FILES + 1)
    )


def text_of(path: str, texts: dict[str, str]) -> str:
    """Good enough to look for a word in."""
    if os.path.realpath(path) in texts:
        return texts[os.path.realpath(path)]
    try:
        with open(path, "rb") as file:
            return file.read().replace(b"\0", b"").decode(errors="replace")
    except OSError:
        return ""
