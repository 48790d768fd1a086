"""The language server, through a real client over stdio; and the Pygments lexer."""

import asyncio

import pytest
from lsprotocol import types
from pygls.lsp.client import LanguageClient
from pygments.token import Error, Keyword, Name, String
from support.harness import JTCC, ROOT

from jtcc.frontends.jtemplate.editing.highlighting import JTemplateLexer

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

    async def type(self, text, name="main.jtp"):
        uri = self.uri(name)
        if name in self.texts:
            change = types.TextDocumentContentChangeWholeDocument(text)
            document = types.VersionedTextDocumentIdentifier(version=2, uri=uri)
            self.client.text_document_did_change(types.DidChangeTextDocumentParams(document, [change]))
        else:
            item = types.TextDocumentItem(uri, "jtemplate", 1, text)
            self.client.text_document_did_open(types.DidOpenTextDocumentParams(item))
        self.texts[name] = text
        return (await self.published.get()).diagnostics

    def at(self, before):
        """The place just after the first occurrence of this text."""
        lines = (self.texts["main.jtp"].partition(before)[0] + before).split("\n")
        position = types.Position(len(lines) - 1, len(lines[-1].encode("utf-16-le")) // 2)
        return {"text_document": types.TextDocumentIdentifier(self.uri("main.jtp")), "position": position}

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


def test_diagnostics_follow_unsaved_text(workspace):
    async def scenario(editor):
        (found,) = await editor.type(TEXT.replace(", count)", ", cuont)"))
        assert found.message == "`cuont` is not declared\nhint: did you mean `count`?"
        assert (found.range.start.line, found.range.start.character) == (8, 35)
        assert not await editor.type(TEXT)
        await editor.type("", "part.jtp")
        assert "`twice` is not declared" in (await editor.published.get()).diagnostics[0].message

    in_an_editor(workspace, scenario)


@pytest.mark.parametrize("include", [["lib"], "lib", [None, 1, "./lib"]])
def test_include_is_relative_to_the_workspace(workspace, include):
    async def scenario(editor):
        assert not await editor.type("import 'far.jtp'; print(far);")
        assert await editor.definition("(fa") == ("far.jtp", 0, 4)

    workspace.write("lib/far.jtp", "let far = 1;")
    root = workspace.folder.as_uri()
    in_an_editor(workspace, scenario, root_uri=root, initialization_options={"include": include})


def test_include_may_be_null(workspace):
    async def scenario(editor):
        assert not await editor.type(TEXT)

    in_an_editor(workspace, scenario, initialization_options={"include": None})


def test_definitions(workspace):
    async def scenario(editor):
        await editor.type(TEXT)
        assert await editor.definition("]), co") == ("main.jtp", 7, 4)
        assert await editor.definition("= tw") == ("part.jtp", 1, 4)
        assert await editor.definition("import 'pa") == ("part.jtp", 0, 0)
        assert await editor.definition("{\nit") == ("main.jtp", 5, 4)
        assert await editor.definition("    it") == ("main.jtp", 2, 0)
        assert await editor.definition("- NA") == ("main.jtp", 5, 37)
        assert await editor.definition("): NA") == ("main.jtp", 2, 8)
        assert await editor.definition("for li") == ("main.jtp", 1, 9)

    in_an_editor(workspace, scenario)


def test_hover(workspace):
    async def scenario(editor):
        await editor.type(TEXT)
        assert await editor.hover("let co") == "`count: integer`"
        assert await editor.hover("list(peo") == "`people: array of map`"
        assert await editor.hover("= per") == "`person: map {name}`"
        assert await editor.hover("= tw") == "`twice: function(n: integer) -> integer`"
        assert await editor.hover(".toUp") == "`String.toUppercase()`: The string in upper case."

    in_an_editor(workspace, scenario)


def test_completion(workspace):
    async def scenario(editor):
        text = "let f = function(hidden) {};\nlet g = function(width) {\n    let name = 'x';\n    HERE\n};"
        names = await editor.completions(text.replace("HERE", "wi|"))
        assert {"width", "name", "f", "println", "File", "foreach"} <= names
        assert "hidden" not in names
        methods = await editor.completions(text.replace("HERE", "name.|"))
        assert "toSnakeCase" in methods
        assert "push" not in methods
        assert {"param", "local"} <= await editor.completions(
            "let f = function(param) {\nlet local = 1;\nf(pa|"
        )
        assert "push" not in await editor.completions("println('a'.trim().tr|);")
        assert not await editor.completions("// File.|")
        assert "writeText" in await editor.completions("File.wr|")
        assert {"size", "keys"} <= await editor.completions("let m = {size: 1};\nprintln(m.|")

    in_an_editor(workspace, scenario)


def test_the_lexer_knows_every_example():
    tokens = list(JTemplateLexer().get_tokens(TEXT))
    assert {(Keyword, "template"), (Name.Label, "item"), (String.Heredoc, "- NAME")} <= set(tokens)
    for path in (ROOT / "examples").rglob("*.jtp"):
        assert Error not in dict(JTemplateLexer().get_tokens(path.read_text()))


def test_the_members_of_the_model(workspace):
    workspace.write("my café/m.json", '{"rows": [{"id": 7, "full name": "x"}, {"id": 8, "tags": []}]}')
    start = "let show = row => {\n    print(row.%s\n};\nforeach (each in Data.load('m.json').rows) show(each);\n"

    async def scenario(editor):
        for typed in ("|", "i|", "|);", "id|);"):
            assert {"id", "tags", "contains"} <= await editor.completions(start % typed)
        assert (await editor.hover("row.i")).endswith("such as\n\n    7")
        assert '    full name: "x"' in await editor.hover("print(r")
        assert [found.code for found in await editor.type(start % "idd);")] == ["not-in-model"]

    in_an_editor(workspace, scenario)
