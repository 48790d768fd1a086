"""Runs a list of passes."""

from collections.abc import Callable

from jtcc.ir.nodes import Module


def run_passes(passes: list[Callable[[Module], None]], module: Module, is_verified: bool) -> None:
    for run_pass in passes:
        run_pass(module)
        if is_verified:
            from jtcc.ir.verifier import verify

            verify(module, run_pass.__name__)
