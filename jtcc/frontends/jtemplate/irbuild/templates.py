"""A template becomes straight-line appends to one buffer: its lines were split when it was analysed."""

from jtcc.frontends.jtemplate.analysis.model import LineEnd, Piece, TemplateBlock
from jtcc.frontends.jtemplate.irbuild import variables
from jtcc.frontends.jtemplate.irbuild.conditions import require
from jtcc.frontends.jtemplate.irbuild.context import Translator
from jtcc.frontends.jtemplate.irbuild.loops import iterate
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.ir import ops
from jtcc.ir.builder import unboxed
from jtcc.ir.nodes import Value


def render(t: Translator, node: tree.Render) -> Value:
    renderer = _Renderer(t)
    renderer.pieces(t.program.renderings[node])
    renderer.flush()
    return t.emit(ops.BUILDER_FINISH, renderer.output)


class _Renderer:
    def __init__(self, t: Translator) -> None:
        self.t = t
        self.output = t.emit(ops.BUILDER_START)
        self.values: dict[tree.Replacement, Value] = {}
        # Nobody can see the buffer, so appends wait until control flow forces them, and go out as one.
        self.waiting: list[Value] = []
        self.text: list[str] = []

    def pieces(self, pieces: list[Piece]) -> None:
        for piece in pieces:
            match piece:
                case str():
                    self.text.append(piece)
                case LineEnd():
                    self.text.append(self._line_end(piece))
                case tree.Replacement():
                    self._end_text()
                    self.waiting.append(self.values[piece])
                case TemplateBlock():
                    self._block(piece)

    def flush(self) -> None:
        self._end_text()
        if self.waiting:
            self.t.emit(ops.BUILDER_APPEND, self.output, *self.waiting)
        self.waiting = []

    def _end_text(self) -> None:
        if text := "".join(self.text):
            self.waiting.append(unboxed(text))
        self.text = []

    def _line_end(self, end: LineEnd) -> str:
        style = self.t.unit.options.newline
        if style == "source":
            return end.line.source.original_line_end(end.line.line)
        return "\r\n" if style == "crlf" else "\n"

    def _block(self, block: TemplateBlock) -> None:
        instruction = block.instruction
        if instruction.iteration or instruction.condition or instruction.replacements:
            self.flush()  # Which also keeps few values alive at a time.
        if instruction.iteration:
            iterate(self.t, instruction.iteration, lambda: self._emit_once(block))
        else:
            self._emit_once(block)

    def _emit_once(self, block: TemplateBlock) -> None:
        t, instruction = self.t, block.instruction
        variables.open_scope(t, t.program.scopes[instruction])
        skipped = t.new_block()
        if instruction.condition:
            require(t, instruction.condition, skipped)
        for replacement in instruction.replacements:
            self.values[replacement] = t.emit(ops.FREEZE_TEXT, t.expression(replacement.value))
        self.pieces(block.pieces)
        if instruction.iteration or instruction.condition:
            self.flush()
            t.fall_into(skipped)
