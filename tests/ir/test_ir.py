"""Snapshots of optimised IR, so that a lost optimisation shows in a diff; the verifier; the lowering."""

import pytest
from llvmlite import binding
from support.harness import JTCC, ROOT, capped

from jtcc.driver.pipeline import Compilation
from jtcc.inputs.options import Options
from jtcc.ir import ops
from jtcc.ir.builder import Builder, boxed, unboxed
from jtcc.ir.nodes import Const, Module
from jtcc.ir.types import OPAQUE, UNDEFINED
from jtcc.ir.verifier import InvalidIr, verify
from jtcc.llvm.lower import lower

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


def test_any_operand_may_be_undefined(workspace):
    """What follows a check that must fail can be left with such operands, and still has to compile."""
    source = """
        template row {
            line #NAME=VALUE;
        }
        instructions for row(record) { line always: NAME = record[0] + "s", VALUE = record[1]; }
        for (let i = 0; i < 9; ++i) print(row([args[0], i]), row(["" + i, 0.5]));
    """
    options = Options(optimise=True, cache=False)
    module = Compilation(str(workspace.write("main.jtp", source)), options)._module()
    operations = [op for function in module.functions for block in function.blocks for op in block.ops]
    assert any(op.code is ops.BUILDER_APPEND for op in operations)
    for op in operations:
        for index, operand in enumerate(op.args):
            if operand.type is not OPAQUE:
                op.args[index] = Const(operand.type, UNDEFINED)
                binding.parse_assembly(lower(module, options)[0]).verify()
                op.args[index] = operand
