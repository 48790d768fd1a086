"""Signature help, quick fixes, formatting, and what still works in a text with errors."""

import pytest
from lsprotocol import types
from support.editor import TEXT, in_an_editor


def test_signature_help(workspace):
    async def scenario(editor):
        for typed, label, active in [
            ("twice(", "twice(n)", 0),
            ("let f = (a, b) => a; f([1, 2], ", "f(a, b)", 1),
            ("File.writeText('a,b'.trim(), ", "File.writeText(path, text", 1),
        ]:
            await editor.type(f"import 'part.jtp';\n{typed}")
            found = await editor.request("signature_help", types.SignatureHelpParams(**editor.at(typed)))
            assert found.signatures[0].label.startswith(label) and found.active_parameter == active

    in_an_editor(workspace, scenario)


LIST = "template t {\na #%s\n}\ninstructions for t() {%s\n}\nprint(t());"
FIXES = [
    ("let count = 1; print(cuont);", "let count = 1; print(count);"),
    ("print('a'.toUpercase());", "print('a'.toUppercase());"),
    ("print(null);", "print(Void);"),
    ("const a = 1; print(a);", "let a = 1; print(a);"),
    ("print(1)\nprint(2);", "print(1);\nprint(2);"),
    ("import 'prat.jtp'; print(twice(1));", "import 'part.jtp'; print(twice(1));"),
    ("print('\\d');", "print('\\\\d');"),
    ("let a = 1; { let a = 2; } print(a);", "let a = 1; { a = 2; } print(a);"),
    ("  let a = 1; print(2);", "  // jtcc: allow unused\n  let a = 1; print(2);"),
    (LIST % ("id idle", " a once: id = 1;"), LIST % ("id idle", " a once: word id = 1;")),
    (LIST % ("x", ""), LIST % ("x", "\n    a once;")),
]


@pytest.mark.parametrize(("wrong", "mended"), FIXES)
def test_quick_fix(workspace, wrong, mended):
    async def scenario(editor):
        found, *_ = await editor.type(wrong)
        params = types.CodeActionParams(editor.document(), found.range, types.CodeActionContext([found]))
        action, *_ = await editor.request("code_action", params)
        assert editor.edited(action.edit.changes) == {"main.jtp": mended}
        assert not await editor.type(mended)

    in_an_editor(workspace, scenario)


@pytest.mark.parametrize("end", ["\n", "\r\n"])
def test_formatting(workspace, end):
    async def scenario(editor):
        params = types.DocumentFormattingParams(editor.document(), types.FormattingOptions(2, False))
        await editor.type(f"// 😀{end}if(true){{{end}print( 1 );}}")
        edits = await editor.request("formatting", params)
        laid_out = f"// 😀{end}if (true) {{{end}    print(1);{end}}}{end}"
        assert editor.edited({editor.uri("main.jtp"): edits}) == {"main.jtp": laid_out}
        await editor.type("if(true){")
        assert not await editor.request("formatting", params)

    in_an_editor(workspace, scenario)


def test_a_text_with_errors_still_hovers(workspace):
    async def scenario(editor):
        await editor.type(TEXT)
        assert await editor.type(TEXT.replace("let count", "print(1 +;\nlet count"))
        assert await editor.hover("list(peo") == "`people: array of map`"
        assert await editor.hover("let co") == "`count: integer`"

    in_an_editor(workspace, scenario)


def test_a_large_program_gets_the_warnings_of_inference_later(workspace):
    async def scenario(editor):
        text = "print(1);\n" * 1000 + "foreach (row in Data.load('m.json')) print(row.idd);"
        assert not await editor.type(text)
        assert [found.code for found in (await editor.published.get()).diagnostics] == ["not-in-model"]

    workspace.write("my café/m.json", '[{"id": 7}]')
    in_an_editor(workspace, scenario)


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a.jf", "class A {\n public void main(char[][] a) { int n = true; } }", "expected int"),
        ("a.tata", "\n(", ""),
    ],
)
def test_the_other_languages_get_diagnostics(workspace, name, text, message):
    async def scenario(editor):
        found, *_ = await editor.type(text, name)
        assert found.range.start.line == 1 and message in found.message
        assert not await editor.request("folding_range", types.FoldingRangeParams(editor.document(name)))

    in_an_editor(workspace, scenario)


def test_a_warning_about_an_imported_file_is_shown_there(workspace):
    async def scenario(editor):
        assert not await editor.type("import 'show.jtp'; show(Data.load('m.json'));")
        there = await editor.published.get()
        assert (there.uri, [found.code for found in there.diagnostics]) == (
            editor.uri("show.jtp"),
            ["not-in-model"],
        )
        assert not await editor.type("")
        assert not (await editor.published.get()).diagnostics

    workspace.write("my café/m.json", '{"id": 7}')
    workspace.write("my café/show.jtp", "let show = row => print(row.idd);")
    in_an_editor(workspace, scenario)
