"""Snapshots of optimised IR, so that a lost optimisation shows in a diff; and the verifier."""

import pytest
from harness import JTCC, ROOT, capped

from jtcc.ir import ops
from jtcc.ir.builder import Builder, boxed, unboxed
from jtcc.ir.nodes import Module
from jtcc.ir.verifier import InvalidIr, verify

PROGRAMS = sorted((ROOT / "tests/ir").glob("*.jtp"))


@pytest.mark.parametrize("program", PROGRAMS, ids=lambda path: path.stem)
def test_typed_functions_box_nothing(program, snapshot):
    module = capped([JTCC, "--emit=ir", program.name], program.parent).out
    functions = module.partition("}\n\n")[2]  # `main` only feeds them and prints.
    snapshot(program.with_suffix(".ir"), functions)
    assert "jump" in functions
    assert "dynamic" not in functions


def test_level_zero_keeps_every_value_boxed():
    module = capped([JTCC, "-O0", "--emit=ir", "counted_loop.jtp"], ROOT / "tests/ir").out
    assert "dynamic = add" in module
    assert "int.add" not in module


def test_the_verifier_names_the_pass_and_the_fault():
    module = Module(0)
    builder = Builder(module.main)
    addition = builder.emit(ops.INT_ADD, unboxed(1), unboxed(2))
    builder.leave()
    builder.finish()
    verify(module, "building")
    addition.args[1] = boxed(2)
    with pytest.raises(
        InvalidIr, match=r"(?s)after a_pass, in main.*argument 2 is dynamic, but int is needed"
    ):
        verify(module, "a_pass")
