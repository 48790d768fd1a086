"""Random Tata programs must print what a plain interpreter does, and fail on the same line.

`TATA_SEEDS=100:500 ./dev test tests/frontends/tata/test_tata_generated.py` tries more.
"""

import os

import pytest
from tata_programs import random_program

from jtcc.driver.pipeline import Compilation
from jtcc.frontends.tata.analysis import scopes
from jtcc.inputs.options import Options
from jtcc.linking.executable import link_executable

SEEDS = range(*map(int, os.environ.get("TATA_SEEDS", "4").split(":")))


@pytest.mark.parametrize("seed", SEEDS)
def test_a_program_does_what_the_model_does(workspace, monkeypatch, seed):
    program = random_program(seed)
    if seed % 2:
        monkeypatch.setattr(scopes, "WORDS_PER_SECTION", 100)
    path = workspace.write("main.tata", program.source)
    for optimise in (False, True):
        object_code = Compilation(str(path), Options(optimise=optimise, cache=False)).object_code()
        workspace.write("main", link_executable([object_code], Options())).chmod(0o700)
        outcome = workspace.run("./main", env={"JT_GC_STRESS": "1"})
        assert outcome.out == program.printed
        if program.failing_line:
            assert outcome.code == 1
            assert outcome.err.startswith(f"{path}:{program.failing_line}:")
        else:
            assert (outcome.code, outcome.err) == (0, "")
