"""The stages in order, from a source file to object code. Each is imported only when it is needed."""

from __future__ import annotations

from collections.abc import Callable

from jtcc.driver.cache import Cache
from jtcc.frontends import front_end_for
from jtcc.inputs.loader import STANDARD_INPUT, Loader
from jtcc.inputs.options import Options
from jtcc.inputs.unreadable import UnreadableSource
from jtcc.messages.diagnostics import Diagnostics, Error, FatalError
from jtcc.messages.source import Source

TYPE_CHECKING = False  # Importing `typing` would slow a cached run.
if TYPE_CHECKING:
    from typing import TypeVar

    from jtcc.ir.nodes import Module
    from jtcc.llvm.backend import Backend

    Result = TypeVar("Result")

STAGES = ("ast", "ir", "llvm", "asm", "obj")


class Compilation:
    """One program on its way through the compiler. Whatever fails raises an `Error`."""

    def __init__(self, source_name: str, options: Options) -> None:
        self.source_name = STANDARD_INPUT if source_name == "-" else source_name
        self.options = options
        self.diagnostics = Diagnostics()
        self.loader = Loader(self.diagnostics, options.include)

    def check(self) -> None:
        front_end = front_end_for(self.source_name)
        if front_end.WARNS_FROM_INFERENCE and self.options.optimise:
            from jtcc.passes.mistakes.search import infer_and_warn

            self.options.reads_samples = True
            self.run_stage(lambda: infer_and_warn(self._dynamic_module()))
        else:
            self.run_stage(lambda: front_end.check(self.source(), self.loader))

    def explain(self) -> str:
        from jtcc.passes.explain import explain

        return self.run_stage(lambda: explain(self._dynamic_module()))

    def emit(self, stage: str) -> bytes:
        if stage == "obj":
            return self.object_code()
        return self.run_stage(lambda: self._text_of(stage)).encode(errors="surrogateescape")

    def object_code(self) -> bytes:
        cache = Cache(self.source_name, self.options, self.loader) if self.options.cache else None
        if cache and (found := cache.look_up()):
            return found
        object_code = self.run_stage(lambda: self._backend().object_code())
        if cache:
            cache.store(object_code)
        return object_code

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

    def _dynamic_module(self) -> Module:
        module = front_end_for(self.source_name).translate(self.source(), self.loader, self.options)
        if self.options.verify:
            from jtcc.ir.verifier import verify

            verify(module, "the front end")
        return module

    def _module(self) -> Module:
        module = self._dynamic_module()
        if self.options.optimise:
            from jtcc.passes.optimise import optimise

            optimise(module, self.options.verify)
        return module

    def _backend(self) -> Backend:
        module = self._module()
        from jtcc.llvm.backend import Backend
        from jtcc.llvm.lower import lower

        return Backend(lower(module, self.options), self.options)
