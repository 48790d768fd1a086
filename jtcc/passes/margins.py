"""Lets a nested template write its lines with their margin, so that no text is moved afterwards.

Assumes that `render_in_place` has run. Keeps the text. A margin comes with the first character of its line,
unless that ends the line. So between two operations the builder needs no state but its last byte.
"""

from jtcc.ir import ops
from jtcc.ir.builder import unboxed
from jtcc.ir.nodes import Block, Function, Module, Op, Value
from jtcc.ir.rewrite import copy_function, known_text
from jtcc.ir.types import NONE, OPAQUE

MOST_MARGINS = 4  # For one function, each of which costs a copy of it.


def write_margins(module: Module) -> None:
    """Before:  builder.append %b, '  ', %m;  call_direct[row.into] %b;  builder.indent %b, %m, '  '
    After:   builder.append %b, '  ', %m;  call_direct[row.into.2] %b;  builder.indent %b, %m, ''

    The last still drops the final line end.
    """
    variants = _Variants(module)
    found = [
        each
        for function in module.functions
        for block in function.blocks
        if block.is_hot
        for each in _indented_calls(block)
    ]
    # Every copy is made before any original changes.
    chosen = [(call, indent, variants.of(call.callee, known_text(indent.args[2]))) for call, indent in found]
    for call, indent, variant in chosen:
        if variant:
            call.payload, indent.args[2] = variant, unboxed("")


def _indented_calls(block: Block) -> list[tuple[Op, Op]]:
    """Each call that alone writes the text to be indented, and that starts in the midst of a line."""
    users = [op for op in block.ops if op.args and op.args[0].type is OPAQUE and not _appends_nothing(op)]
    return [
        (call, indent)
        for before, call, indent in zip(users, users[1:], users[2:], strict=False)
        if (before.code, call.code, indent.code) == (ops.BUILDER_APPEND, ops.CALL_DIRECT, ops.BUILDER_INDENT)
        and before.args[0] is call.args[0] is indent.args[0]
        and before.args[-1] is indent.args[1]
        and known_text(indent.args[2])
        and known_text(before.args[-2])[-1:] not in ("", "\n", "\r")
    ]


def _appends_nothing(op: Op) -> bool:
    return op.code is ops.BUILDER_APPEND and len(op.args) == 1


def _may_split_a_line_end(parts: list[Value]) -> bool:
    """Whether a CR could end this text and an LF start the next, which would make an empty line unseen."""
    return known_text(parts[-1])[-1:] in ("", "\r") or any(part.type is OPAQUE for part in parts)


class _Variants:
    def __init__(self, module: Module) -> None:
        self.module = module
        self.made: dict[Function, dict[str, Function | None]] = {}
        self.unfinished: set[Function] = set()

    def of(self, original: Function, margin: str) -> Function | None:
        made = self.made.setdefault(original, {})
        if margin not in made and len(made) < MOST_MARGINS and original not in self.unfinished:
            self.unfinished.add(original)
            copy = copy_function(original, f"{original.name}.{len(margin)}")
            is_possible = all(self._rewrite(block, copy.params[0], margin) for block in copy.blocks)
            self.module.functions += [copy] * is_possible
            made[margin] = copy if is_possible else None
            self.unfinished.remove(original)
        return made.get(margin)

    def _rewrite(self, block: Block, builder: Value, margin: str) -> bool:
        indents = dict(_indented_calls(block))
        marks = {indent.args[1] for indent in indents.values()}
        rewritten = []
        for op in block.ops:
            if builder not in op.args or op in indents.values():
                rewritten.append(op)
            elif op.code is ops.CALL_DIRECT:
                inner = known_text(indents[op].args[2]) if op in indents else ""
                if not (variant := self.of(op.callee, margin + inner)):
                    return False
                op.payload = variant
                if op in indents:
                    indents[op].args[2] = unboxed("")
                rewritten.append(op)
            elif op.code is not ops.BUILDER_APPEND:
                return False
            elif not _appends_nothing(op):
                mark = [op.args.pop()] if op.args[-1] in marks else []
                if _may_split_a_line_end(op.args[1:]):
                    return False
                rewritten.append(Op(ops.BUILDER_APPEND_LINES, NONE, [builder, unboxed(margin), *op.args[1:]]))
                rewritten += [Op(ops.BUILDER_APPEND, NONE, [builder, *mark])] * len(mark)
        block.ops = rewritten
        return True
