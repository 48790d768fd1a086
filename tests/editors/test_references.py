"""References and renaming."""

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException
from support.editor import TEXT, in_an_editor

FROM_A_FILE = """template t from 'sample.h';
instructions for t(all) { row foreach (each in all): cases 'sample name' = each; }
print(t(['a b']));
"""
SAMPLE = "int sampleName = SAMPLE_NAME; // jt: row\n"


async def renamed(editor, before, name):
    edit = await editor.request("rename", types.RenameParams(**editor.at(before), new_name=name))
    return editor.edited(edit.changes)


def test_references_reach_files_that_are_not_open(workspace):
    async def scenario(editor):
        await editor.type(TEXT)
        params = types.ReferenceParams(**editor.at("= tw"), context=types.ReferenceContext(True))
        found = [
            (each.uri.rpartition("/")[2], each.range.start.line)
            for each in await editor.request("references", params)
        ]
        assert found == [("main.jtp", 7), ("other.jtp", 0), ("part.jtp", 1)]
        assert set(await renamed(editor, "= tw", "double")) == {"main.jtp", "other.jtp", "part.jtp"}

    workspace.write("my café/other.jtp", "import 'part.jtp'; print(twice(2), (twice => twice)(1));")
    in_an_editor(workspace, scenario, root_uri=workspace.folder.as_uri())


@pytest.mark.parametrize(
    ("before", "old", "new"),
    [
        ("]), co", "count", "total"),
        ("{\nit", "item", "row"),
        ("- NA", "NAME", "WHO"),
        ("template li", "list", "menu"),
    ],
)
def test_rename(workspace, before, old, new):
    async def scenario(editor):
        await editor.type(TEXT)
        assert (
            await editor.request("prepare_rename", types.PrepareRenameParams(**editor.at(before)))
        ).placeholder == old
        assert await renamed(editor, before, new) == {"main.jtp": TEXT.replace(old, new)}

    in_an_editor(workspace, scenario)


def test_rename_reaches_an_example_file(workspace):
    async def scenario(editor):
        assert not await editor.type(FROM_A_FILE)
        assert await renamed(editor, "'sample n", "my field") == {
            "main.jtp": FROM_A_FILE.replace("sample name", "my field"),
            "sample.h": "int myField = MY_FIELD; // jt: row\n",
        }
        assert (await renamed(editor, "{ r", "line"))["sample.h"] == SAMPLE.replace("row", "line")

    workspace.write("my café/sample.h", SAMPLE)
    in_an_editor(workspace, scenario)


@pytest.mark.parametrize(
    ("before", "name", "cause"),
    [
        ("(perso", "people", "would clash"),
        ("let co", "print", "would clash"),
        ("- NA", "-", "would clash"),
        ("- NA", "  ", "would clash"),
        ("let co", "while", "is a keyword"),
        ("let co", "a b", "is not a name"),
        ("person.na", "title", "a member cannot be renamed"),
    ],
)
def test_a_rename_that_would_change_the_meaning_is_refused(workspace, before, name, cause):
    async def scenario(editor):
        await editor.type(TEXT.replace("Uppercase()", "Uppercase() + people.length()"))
        with pytest.raises(JsonRpcException, match=cause):
            await renamed(editor, before, name)

    in_an_editor(workspace, scenario)


def test_a_rename_must_not_change_another_user_of_an_example_file(workspace):
    async def scenario(editor):
        await editor.type(FROM_A_FILE)
        with pytest.raises(JsonRpcException, match="would clash"):
            await renamed(editor, "'sample n", "my field")

    workspace.write("my café/sample.h", SAMPLE)
    workspace.write(
        "my café/.ci/other.jtp",
        "template t from '../sample.h'; instructions for t() { row once; } print(t());",
    )
    in_an_editor(workspace, scenario, root_uri=workspace.folder.as_uri())
