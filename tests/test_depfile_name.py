"""The depfile must not replace the output, whatever gives the output its name."""

import pytest


@pytest.mark.parametrize(
    "words", [["main.jtp", "--emit=obj", "--depfile", "main.o"], ["-", "--depfile", "a.out"]]
)
def test_the_depfile_cannot_take_a_default_name(workspace, words):
    workspace.write("main.jtp", "println(1);")
    outcome = workspace.jtcc(*words)
    assert outcome.code == 2
    assert "the depfile needs a name of its own" in outcome.err
