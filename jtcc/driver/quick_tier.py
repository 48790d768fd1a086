"""Makes the quick code that `--jit` starts with."""

from __future__ import annotations

import zlib
from collections.abc import Iterator

from jtcc.driver.runnable import Runnable
from jtcc.inputs.options import Options
from jtcc.ir.nodes import Module
from jtcc.llvm.positions import Positions
from jtcc.passes.tiers.outline import Outline

TYPE_CHECKING = False  # An edit of a text needs none of the later stages.
if TYPE_CHECKING:
    from jtcc.llvm.effort import Assembly
    from jtcc.llvm.shared import Shared


def quick_code(module: Module, options: Options, earlier: Runnable | None) -> Runnable:
    """`earlier` is that of the program before its last edit."""
    outline = Outline(module)
    if earlier and earlier.outline == outline.code:
        code, positions = earlier, _positions_like(earlier, outline, module)
        if code.has_mistakes:  # The warnings must point at the new lines.
            from jtcc.passes.mistakes.search import infer_and_warn

            infer_and_warn(module)
    else:
        code, positions = _compiled(module, options)
        code.outline, code.outline_positions = (
            outline.code,
            [outline.positions[each] for each in positions.numbered],
        )
    code.texts = [text.encode(errors="surrogateescape") for text in outline.texts]
    code.positions, code.position_names, code.long_runs = positions.table(), bytes(positions.texts), 0
    return code


def _positions_like(earlier: Runnable, outline: Outline, module: Module) -> Positions:
    positions, in_order = Positions(module.sources), list(outline.positions)
    for index in earlier.outline_positions:
        positions.number_of(in_order[index])
    return positions


def _compiled(module: Module, options: Options) -> tuple[Runnable, Positions]:
    from jtcc.llvm.backend import compile_pieces, start_loading

    start_loading()
    code = Runnable([])
    shared, pieces = quick_assembly(module, options, code)
    code.objects = compile_pieces(pieces, options)
    return code, shared.positions


def quick_assembly(module: Module, options: Options, code: Runnable) -> tuple[Shared, Iterator[Assembly]]:
    """Takes the module through the passes that both tiers share. It describes the result in `code`."""
    from jtcc.llvm.lower import lower_quickly
    from jtcc.llvm.shared import Shared
    from jtcc.passes.running import run_passes
    from jtcc.passes.tiers.quick import QUICK_PASSES

    def pieces() -> Iterator[Assembly]:
        for piece in lower_quickly(module, shared, options):
            code.checksum = zlib.crc32(piece[0].encode(), code.checksum)
            yield piece

    run_passes(QUICK_PASSES, module, options.verify)
    code.is_quick, code.has_mistakes = True, module.has_mistakes
    code.switch_point_count = len(module.switch_points)
    shared = Shared(module, is_linked_statically=False)
    return shared, pieces()
