"""Colours, symbols and folds."""

from random import Random

from lsprotocol import types
from support.editor import TEXT, in_an_editor
from support.harness import ROOT

from jtcc.frontends.jtemplate.editing.colours import COLOURS


async def colours(editor, name):
    data = (
        await editor.request("semantic_tokens_full", types.SemanticTokensParams(editor.document(name)))
    ).data
    lines, line, column, found = editor.texts[name].split("\n"), 0, 0, []
    for down, across, size, colour, _ in zip(*[iter(data)] * 5, strict=True):
        line, column = line + down, across + column * (not down)
        found.append(
            (lines[line].encode("utf-16-le")[2 * column :][: 2 * size].decode("utf-16-le"), COLOURS[colour])
        )
    return found


def test_labels_and_placeholders_stand_out(workspace):
    async def scenario(editor):
        await editor.type(TEXT + "/* a\nb */")
        found = await colours(editor, "main.jtp")
        assert found[4:8] == [("item", "decorator"), ("#", "operator"), ("- ", "string"), ("NAME", "macro")]
        assert {
            ("people", "parameter"),
            ("toUppercase", "method"),
            ("count", "variable"),
            ("b */", "comment"),
        } <= set(found)

    in_an_editor(workspace, scenario)


def test_and_so_they_do_in_an_example_file(workspace):
    async def scenario(editor):
        await editor.type("template t from 'a.h'; instructions for t() { row once: NAME = 1; } print(t());")
        editor.open("a.h", "int NAME; // jt: row\n", "c")
        assert await colours(editor, "a.h") == [("NAME", "macro"), ("row", "decorator")]

    in_an_editor(workspace, scenario)


def test_symbols_and_folds(workspace):
    async def scenario(editor):
        await editor.type(TEXT)
        symbols = await editor.request("document_symbol", types.DocumentSymbolParams(editor.document()))
        outline = [
            (each.name, each.range.end.line, [inner.name for inner in each.children]) for each in symbols
        ]
        assert outline == [("list", 3, []), ("list", 6, ["item"]), ("count", 7, [])]
        folds = await editor.request("folding_range", types.FoldingRangeParams(editor.document()))
        assert [(each.start_line, each.end_line) for each in folds] == [(1, 2), (4, 5)]
        (found,) = await editor.client.workspace_symbol_async(types.WorkspaceSymbolParams("twc"))
        assert (found.name, found.location.uri) == ("twice", editor.uri("part.jtp"))

    in_an_editor(workspace, scenario, root_uri=workspace.folder.as_uri())


def test_every_request_is_answered_for_a_damaged_text(workspace):
    async def scenario(editor):
        random = Random(1)
        for path in sorted((ROOT / "examples").rglob("*.jtp")):
            text = path.read_text()
            cut = random.randrange(len(text))
            for damaged in (text[:cut], text[:cut] + text[cut + 9 :]):
                await editor.type(damaged)
                place, whole = editor.at(text[:cut]), editor.document()
                assert "".join(text for text, _ in await colours(editor, "main.jtp")) or not damaged.strip()
                await editor.request("document_symbol", types.DocumentSymbolParams(whole))
                await editor.request("folding_range", types.FoldingRangeParams(whole))
                await editor.request("hover", types.HoverParams(**place))
                await editor.request("signature_help", types.SignatureHelpParams(**place))
                await editor.request(
                    "references", types.ReferenceParams(**place, context=types.ReferenceContext(True))
                )

    in_an_editor(workspace, scenario)
