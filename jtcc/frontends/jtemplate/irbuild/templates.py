"""A template becomes straight-line appends to one buffer: its lines were split when it was analysed."""

from collections.abc import Callable
from functools import partial

from jtcc.frontends.jtemplate.analysis.model import (
    Cut,
    LineEnd,
    Lines,
    LineStart,
    Piece,
    Slot,
    TemplateBlock,
    slots_in,
)
from jtcc.frontends.jtemplate.irbuild import example_text, variables
from jtcc.frontends.jtemplate.irbuild.conditions import require
from jtcc.frontends.jtemplate.irbuild.context import Translator
from jtcc.frontends.jtemplate.irbuild.loops import iterate
from jtcc.frontends.jtemplate.library.declarations import CASES, PREFIX
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.ir import ops
from jtcc.ir.builder import Register, unboxed
from jtcc.ir.nodes import Value
from jtcc.ir.types import BOOL, INT, Kind
from jtcc.messages.source import Span


class Renderer:
    def __init__(self, t: Translator, node: tree.Render) -> None:
        self.t = t
        self.node = node
        self.template = template = t.program.templates[node]
        self.is_example = isinstance(template, tree.Example)
        is_folder = isinstance(template, tree.Example) and template.is_folder
        self.cuts = t.emit(example_text.NO_CUTS) if is_folder else None
        self.output = t.emit(ops.BUILDER_START)
        self.mark = t.emit(ops.BUILDER_MARK)
        self.values: dict[tuple[tree.Replacement, int], Value] = {}  # With the number of a spelling.
        # Nobody can see the buffer, so appends wait until control flow forces them, and go out as one.
        self.waiting: list[Value | Cut] = []
        self.text: list[str] = []

    def render(self) -> Value:
        self.pieces(self.t.program.renderings[self.node])
        self.flush()
        if isinstance(self.template, tree.Example) and self.template.lacks_last_line_end:
            self.t.emit(example_text.DROP_LINE_END, self.output)
        text = self.finish()
        return self.t.emit(example_text.FILES, text, self.cuts) if self.cuts else text

    def finish(self) -> Value:
        return self.t.emit(ops.BUILDER_FINISH, self.output)

    def pieces(self, pieces: list[Piece]) -> None:
        for piece in pieces:
            match piece:
                case str():
                    self.text.append(piece)
                case LineStart():
                    self._line_start(piece)
                case LineEnd():
                    self.text.append(self._line_end(piece))
                case Lines():
                    self.text.append(self._with_line_ends(piece.span))
                case Cut():
                    self._value(piece)
                case Slot():
                    self._slot(piece)
                case TemplateBlock():
                    self._block(piece)

    def flush(self) -> None:
        self._end_text()
        values = [each for each in self.waiting if not isinstance(each, Cut)]
        if len(values) < len(self.waiting) or (self.is_example and len(values) > example_text.MOST_AS_CODE):
            example_text.append_as_data(self.t, self.output, self.cuts, self.waiting)
        elif values:
            self.t.emit(ops.BUILDER_APPEND, self.output, *values)
        self.waiting = []

    def _end_text(self) -> None:
        if text := "".join(self.text):
            self.waiting.append(unboxed(text))
        self.text = []

    def _line_start(self, start: LineStart) -> None:
        """Only `--why` cares."""

    def _line_end(self, end: LineEnd) -> str:
        style = self.t.unit.options.newline
        if style == "source":
            return end.line.source.original_line_end(end.line.line)
        return "\r\n" if style == "crlf" else "\n"

    def _with_line_ends(self, span: Span) -> str:
        style = self.t.unit.options.newline
        if style == "source":
            return span.source.original_text(span.start, span.end)
        end = "\r\n" if style == "crlf" else "\n"
        if span.source.has_stray_returns:  # They are text here, as in a patch or a progress bar.
            return span.source.original_text(span.start, span.end).replace("\r\n", "\n").replace("\n", end)
        return span.text.replace("\n", end)

    def _slot(self, slot: Slot) -> None:
        value, modifiers = self.values[slot.replacement, slot.spelling], slot.replacement.modifiers
        if "indent" in modifiers:
            self._value(self.mark)
            self._value(value)
            self.flush()
            self.t.emit(ops.BUILDER_INDENT, self.output, self.mark, unboxed(slot.margin))
        elif "prefix" in modifiers:
            self.flush()
            self.t.emit(PREFIX, self.output, self.t.emit(ops.TEXT_OF, value), unboxed(slot.ends_line))
        else:
            self._value(value)

    def _value(self, value: Value | Cut) -> None:
        self._end_text()
        self.waiting.append(value)

    def _text_of(self, node: tree.Expression) -> Value:
        return self.t.emit(ops.FREEZE_TEXT, self.t.expression(node))

    def _block(self, block: TemplateBlock) -> None:
        instruction = block.instruction
        outer_note, self.t.note = self.t.note, f"label {instruction.label}"
        if instruction.iteration or instruction.condition or instruction.steps:
            self.flush()  # Which also keeps few values alive at a time.
        lines = partial(self._lines, instruction, block.pieces)
        if not instruction.iteration:
            self._emit_once(instruction, lines)
        elif instruction.separator and not (block.pieces and isinstance(block.pieces[-1], LineEnd)):
            self._separated_afterwards(block, instruction.iteration, instruction.separator)
        elif instruction.separator:
            self._separated(block, instruction.iteration, instruction.separator)
        else:
            iterate(
                self.t, instruction.iteration, partial(self._emit_once, instruction, lines), in_template=True
            )
        self.t.note = outer_note

    def _emit_once(self, instruction: tree.Instruction, lines: Callable[[], None]) -> None:
        t = self.t
        variables.open_scope(t, t.program.scopes[instruction])
        skipped = t.new_block()
        if instruction.condition:
            require(t, instruction.condition, skipped)
        lines()
        if instruction.iteration or instruction.condition:
            self.flush()
            t.fall_into(skipped)

    def _lines(self, instruction: tree.Instruction, pieces: list[Piece]) -> None:
        for step in instruction.steps:
            if isinstance(step, tree.Replacement):
                self._evaluate(step, pieces)
            else:
                self.t.expression(step)
        self.pieces(pieces)

    def _evaluate(self, replacement: tree.Replacement, pieces: list[Piece]) -> None:
        t, value = self.t, self.t.expression(replacement.value)
        text = t.at(replacement).emit(ops.REPLACEMENT_TEXT, value, unboxed(replacement.placeholder))
        if "cases" not in replacement.modifiers:
            self.values[replacement, 0] = text
        elif used := sorted({slot.spelling for slot in slots_in(pieces) if slot.replacement is replacement}):
            wanted = unboxed(sum(1 << spelling for spelling in used))
            texts = t.emit(CASES, t.emit(ops.TEXT_OF, text), wanted)
            for index, spelling in enumerate(used):
                self.values[replacement, spelling] = t.emit(
                    ops.ARRAY_LOAD, texts, unboxed(index), payload=Kind.ANY
                )

    def _separated(self, block: TemplateBlock, head: tree.Iteration, separator: tree.Expression) -> None:
        """Only the next block can tell whether one needs a separator, so each leaves its last line open."""
        t, is_open, pending = self.t, Register(BOOL), Register()
        *body, line_end = block.pieces

        def end_open_line(ending: list[Value]) -> None:
            done = t.new_block()
            t.jump_unless(t.read(is_open), done)
            self.waiting += ending
            self.pieces([line_end])
            self.flush()
            t.fall_into(done)

        def lines() -> None:
            ending = self._text_of(separator) if isinstance(separator, tree.Literal) else t.read(pending)
            end_open_line([ending])
            t.write(is_open, unboxed(True))
            t.write(pending, self._text_of(separator))
            self._lines(block.instruction, body)

        t.write(is_open, unboxed(False))
        t.write(pending, unboxed(""))
        iterate(t, head, partial(self._emit_once, block.instruction, lines), in_template=True)
        end_open_line([])

    def _separated_afterwards(
        self, block: TemplateBlock, head: tree.Iteration, separator: tree.Expression
    ) -> None:
        """It ends with an inner block, so it may emit any last line, or none.

        Each pass that emitted one gets the separator, and the final one then loses it again.
        """
        t, start, last_size = self.t, self.t.emit(ops.BUILDER_MARK), Register(INT)
        line_end_size = unboxed({"lf": 1, "crlf": 2, "source": 0}[t.unit.options.newline])

        def lines() -> None:
            text = t.emit(ops.TEXT_OF, t.expression(separator))
            self._value(start)
            self._lines(block.instruction, block.pieces)
            self.flush()
            size = t.emit(ops.BUILDER_SEPARATE, self.output, start, text, line_end_size, t.read(last_size))
            t.write(last_size, size)

        t.write(last_size, unboxed(0))
        iterate(t, head, partial(self._emit_once, block.instruction, lines), in_template=True)
        t.emit(ops.BUILDER_UNSEPARATE, self.output, t.read(last_size), line_end_size)
