"""A client of the language server, over standard input and output."""

import asyncio
from urllib.parse import unquote

from lsprotocol import types
from pygls.lsp.client import LanguageClient

from support.harness import JTCC

TEXT = """import 'part.jtp';
template list {
item #- NAME
}
instructions for list(people) {
    item foreach (person in people): NAME = person.name.toUppercase();
}
let count = twice(args.length());
print('😀', list([{name: 'Ada'}]), count);
"""


class Editor:
    def __init__(self, folder):
        self.folder = folder
        self.client = LanguageClient("test", "1")
        self.published = asyncio.Queue()
        self.client.feature(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)(
            lambda params: self.published.put_nowait(params)
        )
        self.texts = {}

    def uri(self, name):
        return (self.folder / name).as_uri()

    def document(self, name="main.jtp"):
        return types.TextDocumentIdentifier(self.uri(name))

    def open(self, name, text, language):
        self.texts[name] = text
        item = types.TextDocumentItem(self.uri(name), language, 1, text)
        self.client.text_document_did_open(types.DidOpenTextDocumentParams(item))

    async def request(self, name, params):
        return await getattr(self.client, f"text_document_{name}_async")(params)

    def edited(self, changes):
        """The text that each file would have."""
        texts = {}
        for uri, edits in changes.items():
            name = unquote(uri.rpartition("/")[2])
            text = self.texts.get(name) or (self.folder / name).read_text()
            sizes = [len(line.encode("utf-16-le")) for line in text.splitlines(True)]
            data = bytearray(text.encode("utf-16-le"))
            for edit in sorted(edits, key=lambda edit: edit.range.start, reverse=True):
                start, end = (
                    sum(sizes[: each.line]) + 2 * each.character
                    for each in (edit.range.start, edit.range.end)
                )
                data[start:end] = edit.new_text.encode("utf-16-le")
            texts[name] = data.decode("utf-16-le")
        return texts

    async def type(self, text, name="main.jtp"):
        uri = self.uri(name)
        if name in self.texts:
            change = types.TextDocumentContentChangeWholeDocument(text)
            document = types.VersionedTextDocumentIdentifier(version=2, uri=uri)
            self.client.text_document_did_change(types.DidChangeTextDocumentParams(document, [change]))
        else:
            self.open(name, text, "jtemplate")
        self.texts[name] = text
        return (await self.published.get()).diagnostics

    def at(self, before):
        """The place just after the first occurrence of this text."""
        lines = (self.texts["main.jtp"].partition(before)[0] + before).split("\n")
        position = types.Position(len(lines) - 1, len(lines[-1].encode("utf-16-le")) // 2)
        return {"text_document": self.document(), "position": position}

    async def definition(self, before):
        (place,) = await self.client.text_document_definition_async(types.DefinitionParams(**self.at(before)))
        return place.uri.rpartition("/")[2], place.range.start.line, place.range.start.character

    async def hover(self, before):
        return (
            await self.client.text_document_hover_async(types.HoverParams(**self.at(before)))
        ).contents.value

    async def completions(self, text):
        await self.type(text.replace("|", ""))
        params = types.CompletionParams(**self.at(text.partition("|")[0]))
        return {item.label for item in await self.client.text_document_completion_async(params)}


def in_an_editor(workspace, scenario, **settings):
    async def session():
        editor = Editor(workspace.folder / "my café")
        await editor.client.start_io(JTCC, "lsp")
        try:
            await editor.client.initialize_async(
                types.InitializeParams(types.ClientCapabilities(), **settings)
            )
            await scenario(editor)
            await editor.client.shutdown_async(None)
        finally:
            editor.client.exit(None)
            await editor.client.stop()

    workspace.write("my café/part.jtp", "\nlet twice = function(n) { return 2 * n; };")
    asyncio.run(asyncio.wait_for(session(), 60))
