"""Optimises a program while its quick code runs, and has it switch over.

It compiles the very sources that the quick code was made from, as far as the passes that both tiers share.
That gives it the same layouts and the same names for the data, which a checksum confirms.
"""

import time
from contextlib import suppress
from functools import partial
from threading import Thread

from jtcc.driver.image import Image
from jtcc.driver.pipeline import MOST_LONG_RUNS, Compilation
from jtcc.driver.quick_tier import quick_assembly
from jtcc.driver.runnable import Runnable
from jtcc.llvm.backend import Backend, start_loading
from jtcc.llvm.lower import lower_continuations
from jtcc.messages.diagnostics import Error
from jtcc.passes.optimise import optimise_continuations
from jtcc.passes.tiers.continuations import add_continuations
from jtcc.passes.tiers.outline import Outline

MOST_ROUNDS = 12
SECONDS_BETWEEN_LOOKS, QUIET_LOOKS = 0.02, 3
PASSES_FOR_A_ROUND = 500_000


class Optimiser:
    def __init__(self, compilation: Compilation, code: Runnable, image: Image) -> None:
        self.compilation = compilation
        self.code = code
        self.image = image
        self.is_stored = not compilation.options.cache

    def work(self) -> None:
        """A further round is for a program that has moved on to a loop which the last one left out."""
        start_loading()
        self.compilation.note_long_runs(self.code, self.code.long_runs + 1)
        for _ in range(MOST_ROUNDS):
            again = self.compilation.again()
            again.run_stage(partial(self._switch, again))
            self.image.let_go_on()
            self._wait_for_more()

    def _switch(self, compilation: Compilation) -> None:
        module, twin, image = compilation.dynamic_module(), Runnable([]), self.image
        Outline(module)
        shared, pieces = quick_assembly(module, compilation.options, twin)
        list(pieces)
        assert twin.checksum == self.code.checksum, "the same sources gave other code"
        shared.positions.go_on_after(image.positions, image.position_names)

        continuations = add_continuations(module, self._busy_points())
        functions = optimise_continuations(module, list(continuations.values()), compilation.options.verify)
        assembly, symbols = lower_continuations(functions, continuations, shared)
        image.add([Backend(assembly, compilation.options).object_code()])
        image.set_positions(shared.positions.table(), bytes(shared.positions.texts))
        for place, symbol in symbols.items():
            if isinstance(place, int):
                image.switch_at(place, image.address_of(symbol))
            else:  # The entry point is the first member of a `JtCode`.
                image.publish(image.address_of(place), image.address_of(symbol))

    def _busy_points(self) -> set[int]:
        if (point := self.image.waiting_point()) is not None:
            return {point}
        before = self.image.passes()
        time.sleep(SECONDS_BETWEEN_LOOKS / 2)
        return {point for point, count in enumerate(self.image.passes()) if count > before[point]}

    def _wait_for_more(self) -> None:
        before, looks = sum(self.image.passes()), 0
        while self.image.waiting_point() is None and sum(self.image.passes()) - before < PASSES_FOR_A_ROUND:
            time.sleep(SECONDS_BETWEEN_LOOKS)
            looks += 1
            if looks == QUIET_LOOKS and not self.is_stored:
                self.is_stored = True
                self.compilation.note_long_runs(self.code, MOST_LONG_RUNS)
                Thread(target=self._store_for_later_runs, daemon=True).start()

    def _store_for_later_runs(self) -> None:
        with suppress(Error, OSError, MemoryError):
            self.compilation.again(is_tiered=False).runnable()
