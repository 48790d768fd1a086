"""The first pass at every level but -O0."""

from jtcc.ir.nodes import Module
from jtcc.ir.rewrite import has_dynamic_values
from jtcc.passes.hot_blocks import mark_hot_blocks
from jtcc.passes.specialise.program import specialise


def give_types(module: Module) -> None:
    """Specialising also finds the hot blocks. A module that is typed already needs only that."""
    if has_dynamic_values(module):
        specialise(module)
    else:
        mark_hot_blocks(module)
