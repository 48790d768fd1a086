"""Diagnostics, definitions, hover and completion; and the Pygments lexer."""

import pytest
from lsprotocol import types
from pygments.token import Error, Keyword, Name, String
from support.editor import TEXT, in_an_editor
from support.harness import ROOT

from jtcc.frontends.jtemplate.editing.highlighting import JTemplateLexer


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
    start = (
        "let show = row => {\n    print(row.%s\n};\nforeach (each in Data.load('m.json').rows) show(each);\n"
    )

    async def scenario(editor):
        for typed in ("|", "i|", "|)", "|);", "id|);"):
            assert {"id", "tags", "contains"} <= await editor.completions(start % typed)
        assert (await editor.hover("row.i")).endswith("such as\n\n    7")
        assert '    full name: "x"' in await editor.hover("print(r")
        assert [found.code for found in await editor.type(start % "idd);")] == ["not-in-model"]

    in_an_editor(workspace, scenario)


def test_the_keys_of_the_model_in_quotes(workspace):
    workspace.write("my café/m.json", """{"paths": {"x-rate limit": 7, "it's": 8}}""")
    start = "let model = Data.load('m.json');\nprintln(model.paths%s\n"

    async def scenario(editor):
        for typed in ("['|']);", "['x-|']);", "['x-r|", "?.['|']);", "['|);", "['x|-old'] + 'a');"):
            assert await editor.completions(start % typed) == {"x-rate limit", "it\\'s"}, typed
        items = await editor.request("completion", types.CompletionParams(**editor.at("['x")))
        edit = next(item.text_edit for item in items if item.label == "x-rate limit")
        assert (
            "model.paths['x-rate limit'] + 'a'" in editor.edited({editor.uri("main.jtp"): [edit]})["main.jtp"]
        )
        await editor.type(start % "['); // it's")
        items = await editor.request("completion", types.CompletionParams(**editor.at("paths['")))
        assert all(item.text_edit.range.start == item.text_edit.range.end for item in items)
        assert "it's" in await editor.completions(start % '["|"]);')
        for typed in (" + '|');", " + '|", "['a'|]);", " + ['|']);"):
            assert not await editor.completions(start % typed), typed

    in_an_editor(workspace, scenario)
