"""Each pass proves its keep. `steps/PASS.jtp` has a function `shown`, which that pass must change.

The snapshot beside it holds the function's IR before and after.
"""

from pathlib import Path

import pytest

from jtcc.driver.pipeline import Compilation
from jtcc.inputs.options import Options
from jtcc.ir.printer import FunctionPrinter
from jtcc.passes.optimise import PASSES

PROGRAMS = sorted(path for path in Path(__file__).with_name("steps").iterdir() if path.suffix != ".ir")


def shown(module):
    return "".join(FunctionPrinter(each).format() for each in module.functions if "shown" in each.name)


def test_every_pass_has_a_program():
    assert {path.stem for path in PROGRAMS} == {run_pass.__name__ for run_pass in PASSES}


@pytest.mark.parametrize("program", PROGRAMS, ids=lambda path: path.name)
def test_before_and_after(program, snapshot):
    module = Compilation(str(program), Options(optimise=False, cache=False))._module()
    for run_pass in PASSES:
        before = shown(module)
        run_pass(module)
        if run_pass.__name__ == program.stem:
            break
    assert shown(module) != before
    snapshot(program.with_name(f"{program.name}.ir"), f"Before\n\n{before}\nAfter\n\n{shown(module)}")
