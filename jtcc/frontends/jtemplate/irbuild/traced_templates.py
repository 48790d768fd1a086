"""For `--why`: a template that also logs each block, line and placeholder that it emits."""

from jtcc.frontends.jtemplate.analysis.model import LineStart, Piece, Slot
from jtcc.frontends.jtemplate.irbuild import trail
from jtcc.frontends.jtemplate.irbuild.context import Translator
from jtcc.frontends.jtemplate.irbuild.templates import Renderer
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.frontends.jtemplate.syntax.tree import WHOLE_FILE
from jtcc.ir.nodes import Value


class TracedRenderer(Renderer):
    def __init__(self, t: Translator, node: tree.Render) -> None:
        super().__init__(t, node)
        self.call = t.emit(trail.START_TEMPLATE)
        t.trail = t.emit(trail.ENTER, self._context(), trail.site(node.span, f"template `{node.template}`"))

    def finish(self) -> Value:
        text = super().finish()
        self.t.emit(trail.FINISH_TEMPLATE, self.call, text)
        return text

    def _context(self) -> Value:
        assert self.t.trail
        return self.t.trail

    def _line_start(self, start: LineStart) -> None:
        self.flush()
        self.t.emit(trail.LINE, self.output, self.call, self._context(), trail.site(start.line))

    def _slot(self, slot: Slot) -> None:
        self.flush()
        given = slot.replacement.span
        site = trail.site(slot.span, slot.span.text, given=f"{given.source.name}:{given.line}")
        self.t.emit(trail.SLOT, self.output, self.call, site, self.values[slot.replacement, slot.spelling])
        super()._slot(slot)

    def _lines(self, instruction: tree.Instruction, pieces: list[Piece]) -> None:
        outer = self._context()
        is_written = instruction in self.node.instructions or instruction.label != WHOLE_FILE
        if is_written and not instruction.iteration:  # A loop has said as much.
            what = f"`{instruction.label}` {'when' if instruction.condition else 'once'}"
            self.t.trail = self.t.emit(trail.ENTER, outer, trail.site(instruction.span, what))
        super()._lines(instruction, pieces)
        self.t.trail = outer
