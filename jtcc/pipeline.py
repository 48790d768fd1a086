"""The stages in order, from a source file to object code. Each is imported only when it is needed."""

from __future__ import annotations

from jtcc.deep_stack import on_deep_stack
from jtcc.diagnostics import Diagnostics, FatalError
from jtcc.frontends import front_end_for
from jtcc.loader import Loader, UnreadableSource
from jtcc.options import Options
from jtcc.source import Source

TYPE_CHECKING = False  # Importing `typing` would slow a cached run.
if TYPE_CHECKING:
    from jtcc.ir.nodes import Module
    from jtcc.llvm.backend import Backend

STAGES = ("ast", "ir", "llvm", "asm", "obj")


class Compilation:
    """One program on its way through the compiler. A stage that finds errors raises `CompileError`."""

    def __init__(self, source_name: str, options: Options) -> None:
        self.source_name = source_name
        self.options = options
        self.diagnostics = Diagnostics()
        self.loader = Loader(self.diagnostics)

    def emit(self, stage: str) -> bytes:
        return on_deep_stack(lambda: self._emit(stage))

    def _emit(self, stage: str) -> bytes:
        if stage == "obj":
            return self._backend().object_code()
        if stage == "ast":
            text = front_end_for(self.source_name).syntax_tree(self._source(), self.loader)
        elif stage == "ir":
            from jtcc.ir.printer import format_module

            text = format_module(self._module())
        else:
            text = self._backend().llvm_assembly() if stage == "llvm" else self._backend().native_assembly()
        return text.encode(errors="surrogateescape")

    def _source(self) -> Source:
        try:
            return self.loader.load(self.source_name)
        except UnreadableSource as cause:
            raise FatalError(f"cannot read {self.source_name}: {cause}") from None

    def _module(self) -> Module:
        module = front_end_for(self.source_name).translate(self._source(), self.loader, self.options)
        if self.options.verify:
            from jtcc.ir.verifier import verify

            verify(module, "the front end")
        if self.options.optimise:
            from jtcc.passes.optimise import optimise

            optimise(module, self.options.verify)
        return module

    def _backend(self) -> Backend:
        module = self._module()
        from jtcc.llvm.backend import Backend
        from jtcc.llvm.lower import lower

        return Backend(lower(module, not self.options.for_jit), self.options)
