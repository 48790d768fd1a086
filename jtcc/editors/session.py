"""What the server knows of the open files, and when it tells the editor of their faults."""

import asyncio
import os
import pickle
import signal
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from os.path import realpath
from typing import Any

from lsprotocol import types
from pygls.lsp.server import LanguageServer

from jtcc.editors.places import Places, name_of
from jtcc.editors.texts import Analysis, Answer, programs_to_search, text_of
from jtcc.frontends import LANGUAGES
from jtcc.frontends.jtemplate.editing.document import Document
from jtcc.installation.children import fork_helper
from jtcc.installation.version import __version__
from jtcc.messages.diagnostics import Diagnostic

# A larger program gets its errors at once, and the warnings of inference after a pause in typing.
MOST_BYTES_INFERRED_AT_ONCE, PAUSE_SECONDS = 6000, 0.25


class Session(LanguageServer):
    def __init__(self) -> None:
        super().__init__("jtcc", __version__, types.TextDocumentSyncKind.Full)
        self.include: list[str] = []
        self.roots: list[str] = []
        self.analyses: dict[str, Analysis] = {}
        self.last_sound: dict[str, Analysis] = {}  # The latest without errors.
        self.published: dict[str, list[Diagnostic]] = {}
        self._found: dict[str, list[Diagnostic]] = {}  # By the program that has them, in any of its files.
        self._stale: dict[str, None] = {}
        self._inferring: dict[str, asyncio.Task[None]] = {}

    @property
    def places(self) -> Places:
        return Places(
            self.workspace.position_codec, [each.uri for each in self.workspace.text_documents.values()]
        )

    def texts(self) -> dict[str, str]:
        return {realpath(name_of(each.uri)): each.source for each in self.workspace.text_documents.values()}

    def is_program(self, uri: str) -> bool:
        """Any other file that is open may be an example, or a model."""
        document = next((each for each in self.workspace.text_documents.values() if each.uri == uri), None)
        has_extension = os.path.splitext(name_of(uri))[1].lower() in LANGUAGES
        return document is not None and (has_extension or document.language_id in LANGUAGES.values())

    def note_change(self, uri: str) -> None:
        """Keystrokes that have queued up meanwhile are then analysed as one."""
        path = realpath(name_of(uri))
        own = [uri] if self.is_program(uri) or uri in self.analyses else []
        self._stale |= dict.fromkeys(
            [*own, *(each for each, known in self.analyses.items() if known.reads(path))]
        )
        asyncio.get_running_loop().call_later(0.005, self.catch_up)

    def catch_up(self) -> None:
        while self._stale:
            del self._stale[uri := next(iter(self._stale))]
            if task := self._inferring.pop(uri, None):
                task.cancel()
            if self.is_program(uri):
                self._analyse(uri)
            else:
                self.analyses.pop(uri, None)
                self.last_sound.pop(uri, None)
                self._publish(uri, [])

    def _analyse(self, uri: str) -> None:
        analysis = self.analyses[uri] = Analysis(name_of(uri), self.texts(), self.include)
        if analysis.document and not analysis.loader.diagnostics.has_errors:
            self.last_sound[uri] = analysis
            if sum(map(len, analysis.loader.contents.values())) <= MOST_BYTES_INFERRED_AT_ONCE:
                analysis.infer()
            else:
                self._inferring[uri] = asyncio.create_task(self._infer_aside(uri, analysis))
        self._publish(uri, analysis.loader.diagnostics.in_order())

    async def _infer_aside(self, uri: str, analysis: Analysis) -> None:
        """In a process of its own, which the next keystroke can end."""
        await asyncio.sleep(PAUSE_SECONDS)
        reading, writing = os.pipe()
        if not (child := fork_helper()):
            try:
                analysis.infer()
                with open(writing, "wb") as pipe:
                    pickle.dump(analysis.loader.diagnostics.in_order(), pipe)
            finally:
                os._exit(0)
        os.close(writing)
        try:
            answer = await asyncio.to_thread(_read_all, reading)
        finally:
            os.kill(child, signal.SIGKILL)
            os.waitpid(child, 0)
        with suppress(EOFError, pickle.UnpicklingError):
            if len(found := pickle.loads(answer)) > len(self._found[uri]):
                self._publish(uri, found)

    def _publish(self, uri: str, found: list[Diagnostic]) -> None:
        """A warning about another file is shown there. An error is shown here, as it stops this program."""
        places, earlier = self.places, self._found.get(uri, [])
        self._found[uri] = found
        others = {each.file for each in earlier + found if each.severity == "warning"} - {name_of(uri)}
        for target in dict.fromkeys([uri, *map(places.uri, sorted(others))]):
            self.published[target] = self._shown_in(target)
            converted = [places.diagnostic(each, name_of(target)) for each in self.published[target]]
            self.text_document_publish_diagnostics(types.PublishDiagnosticsParams(target, converted))

    def _shown_in(self, uri: str) -> list[Diagnostic]:
        name, is_it = name_of(uri), cache(lambda file: realpath(file) == realpath(name_of(uri)))
        errors = [each for each in self._found.get(uri, []) if each.severity == "error"]
        warnings = {
            (each.line, each.column, each.message): Diagnostic(**dict[str, Any](vars(each), file=name))
            for found in self._found.values()
            for each in found
            if each.severity == "warning" and is_it(each.file)
        }
        return [*errors, *warnings.values()]

    def with_document(self, uri: str, question: Callable[[Document], Answer]) -> Answer | None:
        self.catch_up()
        analysis = self.analyses.get(uri)
        document = analysis.document if analysis else None
        return analysis.run(lambda: question(document)) if analysis and document else None

    def ask(
        self, uri: str, position: types.Position, question: Callable[[Document, int], Answer]
    ) -> Answer | None:
        return self.with_document(
            uri, lambda document: question(document, self.places.offset(document.source, position))
        )

    def programs_that_may_read(self, paths: set[str], texts: dict[str, str]) -> list[Analysis]:
        """The open programs, and those of the workspace that lead to one of these files."""
        known = {
            realpath(name): text_of(name, texts)
            for name in programs_to_search(self.roots or [os.path.dirname(min(paths))])
        }
        known |= {
            realpath(each.name): texts[realpath(each.name)]
            for each in self.analyses.values()
            if each.document
        }
        reached = set(paths)
        while more := {name for name in known.keys() - reached if _may_read(known[name], reached)}:
            reached |= more
        analyses = (Analysis(name, texts, self.include) for name in sorted(reached & known.keys()))
        return [each for each in analyses if each.document and any(map(each.reads, paths))]


def _may_read(text: str, paths: set[str]) -> bool:
    """A template folder reads files that the text does not name."""
    return ("template" in text and "from" in text) or any(os.path.basename(path) in text for path in paths)


def _read_all(descriptor: int) -> bytes:
    with open(descriptor, "rb") as pipe:
        return pipe.read()
