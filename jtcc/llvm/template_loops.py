"""Where the loops of a template are, for the report of an error. Each has a `JtTemplateLoop` in the frame."""

from jtcc.ir import ops
from jtcc.ir.nodes import Op
from jtcc.ir.opcode import Opcode
from jtcc.llvm import layout
from jtcc.llvm.writer import Lowering, Parts, Writer


def _loop_at(w: Writer, depth: int) -> str:
    w.deepest_loop = max(w.deepest_loop, depth + 1)
    return w.at("%loops", depth * layout.TEMPLATE_LOOP_BYTES)


def _note_collection(w: Writer, op: Op) -> Parts:
    loop = _loop_at(w, op.depth)
    for field, part in zip((layout.LOOP_TAG, layout.LOOP_COLLECTION), w.boxed(op.args[0]), strict=True):
        w.set(loop, field, part)
    return ()


def _note_index(w: Writer, op: Op) -> Parts:
    w.set(_loop_at(w, op.depth), layout.LOOP_INDEX, w.of(op.args[0]))
    return ()


LOWERINGS: dict[Opcode, Lowering] = {ops.NOTE_COLLECTION: _note_collection, ops.NOTE_INDEX: _note_index}
