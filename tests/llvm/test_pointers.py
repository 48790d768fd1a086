"""No lowering goes round the door for indexed pointers, which jtcc/llvm/pointers.py describes."""

import re

import pytest
from support.harness import ROOT

from jtcc.ir.nodes import Block, Function, Module
from jtcc.ir.types import NONE
from jtcc.llvm.data import Data
from jtcc.llvm.shared import Shared
from jtcc.llvm.writer import Writer


def test_only_the_door_computes_addresses():
    users = {
        path.name: len(found)
        for path in (ROOT / "jtcc/llvm").glob("*.py")
        if (found := re.findall(r"getelementptr (?!\()|inttoptr|\bAnchor\(", path.read_text()))
    }
    del users["pointers.py"]
    assert users == {"writer.py": 2}  # A fixed offset, and unboxing.


def test_a_fixed_offset_cannot_be_an_index():
    function = Function("f", [], NONE)
    function.blocks = [Block(None)]
    with pytest.raises(ValueError, match="format code"):
        Writer(Data(Shared(Module(), is_linked_statically=True)), function).at("%object", "%index")
