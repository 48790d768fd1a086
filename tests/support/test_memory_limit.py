"""A compile inside the test process cannot take the machine's memory."""

import pytest

import jtcc
from jtcc.llvm.backend import Backend
from support.harness import MEMORY_BYTES


def test_a_greedy_compile_runs_out_of_memory(workspace, monkeypatch):
    monkeypatch.setattr(Backend, "object_code", lambda _: bytes(MEMORY_BYTES))
    with pytest.raises(jtcc.FatalError, match="out of memory"):
        jtcc.compile(workspace.write("main.jtp", "println(1);"), cache=False)
