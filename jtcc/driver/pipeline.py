"""The stages in order, from a source file to object code. Each is imported only when it is needed."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from jtcc.driver.cache import Cache, cache_folder
from jtcc.driver.runnable import Runnable
from jtcc.frontends import front_end_for
from jtcc.inputs.loader import STANDARD_INPUT, Loader
from jtcc.inputs.options import Options
from jtcc.inputs.unreadable import UnreadableSource
from jtcc.installation.threads import is_cramped
from jtcc.messages.diagnostics import CompileError, Diagnostic, Diagnostics, Error, FatalError
from jtcc.messages.progress import enter_stage
from jtcc.messages.source import Source

TYPE_CHECKING = False  # Importing `typing` would slow a cached run.
if TYPE_CHECKING:
    from typing import TypeVar

    from jtcc.ir.nodes import Module
    from jtcc.llvm.backend import Backend

    Result = TypeVar("Result")

STAGES = ("ast", "ir", "llvm", "asm", "obj")
# A program that often starts the optimiser, but ends too soon for it, is then optimised before it runs.
MOST_LONG_RUNS = 4


class Compilation:
    """One program on its way through the compiler. Whatever fails raises an `Error`."""

    def __init__(self, source_name: str, options: Options) -> None:
        self.source_name = STANDARD_INPUT if source_name == "-" else source_name
        self.options = options
        self.diagnostics = Diagnostics()
        self.loader = Loader(self.diagnostics, options.include)
        self.cache_folder = cache_folder()

    def check(self, others: Sequence[str] = ()) -> list[Diagnostic]:
        """Its errors and warnings. `others` are checked beside it, and may import it."""
        front_end, self.loader.checked_with = front_end_for(self.source_name), others
        try:
            if front_end.WARNS_FROM_INFERENCE and self.options.optimise:
                from jtcc.passes.mistakes.search import infer_and_warn

                self.options.reads_samples = True
                self.run_stage(lambda: infer_and_warn(self.dynamic_module()))
            else:
                self.run_stage(lambda: front_end.check(self.source(), self.loader))
        except CompileError as error:
            return error.diagnostics
        return self.diagnostics.in_order()

    def explain(self) -> str:
        from jtcc.passes.explain import explain

        return self.run_stage(lambda: explain(self.dynamic_module()))

    def emit(self, stage: str) -> bytes:
        if stage == "obj":
            return self.object_code()
        return self.run_stage(lambda: self._text_of(stage)).encode(errors="surrogateescape")

    def object_code(self) -> bytes:
        """The whole program as one object."""
        return self._cached("object", lambda _: Runnable([self._backend().object_code()])).objects[0]

    def objects(self) -> list[bytes]:
        """The same in pieces, which are quicker to make."""
        return self._cached("pieces", self._in_pieces).objects

    def runnable(self) -> Runnable:
        """For a run in memory."""
        if not self.options.is_tiered or is_cramped():
            self.options.is_tiered = False
            return Runnable(self.objects())
        code = self._cached("quick", self._quickly)
        return self.again(is_tiered=False).runnable() if code.long_runs >= MOST_LONG_RUNS else code

    def note_long_runs(self, code: Runnable, count: int) -> None:
        if self.options.cache:
            self._cache("quick").store(vars(code) | {"long_runs": count})

    def again(self, is_tiered: bool = True) -> Compilation:
        """Of the very same sources, whatever has become of their files."""
        options = Options()
        vars(options).update(vars(self.options), is_tiered=is_tiered)
        twin = Compilation(self.source_name, options)
        twin.loader.replay(self.loader.record())
        twin.cache_folder = self.cache_folder
        return twin

    def _cache(self, product: str) -> Cache:
        program = self.source_name, self.loader.resolve(self.source_name), vars(self.options), product
        return Cache(self.cache_folder, program, self.options.cpu == "native", self.loader)

    def _cached(self, product: str, make: Callable[[Runnable | None], Runnable]) -> Runnable:
        """`make` is given what an earlier version of the program left in the cache."""
        cache = self._cache(product) if self.options.cache else None
        if cache and (found := cache.look_up()):
            return Runnable.of(found)
        code = self.run_stage(lambda: make(Runnable.of(cache.outdated) if cache and cache.outdated else None))
        if cache:
            cache.store(vars(code))
        return code

    def _in_pieces(self, _: Runnable | None) -> Runnable:
        from jtcc.llvm.backend import compile_pieces, start_loading

        start_loading()
        module = self._module()
        from jtcc.llvm.lower import lower_in_pieces

        return Runnable(compile_pieces(lower_in_pieces(module, self.options), self.options))

    def _quickly(self, earlier: Runnable | None) -> Runnable:
        from jtcc.driver.quick_tier import quick_code

        return quick_code(self.dynamic_module(), self.options, earlier)

    def source(self) -> Source:
        try:
            return self.loader.load(self.source_name, front_end_for(self.source_name).KEEPS_BYTES)
        except UnreadableSource as cause:
            raise FatalError(f"cannot read {self.source_name}: {cause}") from None

    def run_stage(self, stage: Callable[[], Result]) -> Result:
        from jtcc.driver.deep_stack import on_deep_stack

        try:
            result = on_deep_stack(stage)
        except Error:
            raise
        except MemoryError:
            raise FatalError(f"out of memory while compiling {self.source_name}") from None
        except Exception as cause:
            from jtcc.driver.crash import internal_error

            raise internal_error(cause, self.source_name) from cause
        if self.options.warnings_as_errors or self.options.strict:
            self.diagnostics.treat_warnings_as_errors(all_of_them=self.options.strict)
            self.diagnostics.raise_any_errors()
        return result

    def _text_of(self, stage: str) -> str:
        if stage == "ast":
            return front_end_for(self.source_name).syntax_tree(self.source(), self.loader)
        if stage == "ir":
            from jtcc.ir.printer import format_module

            return format_module(self._module())
        return self._backend().llvm_assembly() if stage == "llvm" else self._backend().native_assembly()

    def dynamic_module(self) -> Module:
        enter_stage("reading the program")
        module = front_end_for(self.source_name).translate(self.source(), self.loader, self.options)
        if self.options.verify:
            from jtcc.ir.verifier import verify

            verify(module, "the front end")
        enter_stage("inferring types")
        return module

    def _module(self) -> Module:
        module = self.dynamic_module()
        if self.options.optimise:
            from jtcc.passes.optimise import optimise

            optimise(module, self.options.verify)
        enter_stage("making machine code")
        return module

    def _backend(self) -> Backend:
        module = self._module()
        from jtcc.llvm.backend import Backend
        from jtcc.llvm.lower import lower

        return Backend(lower(module, self.options), self.options)
