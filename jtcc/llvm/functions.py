"""Lowers whole functions."""

from jtcc.ir.nodes import Block, Function, Position
from jtcc.ir.opcode import Opcode
from jtcc.llvm import (
    arrays,
    control,
    fixed_layouts,
    layout,
    maps,
    margins,
    member_caches,
    scalars,
    strings,
    template_loops,
    text_builders,
    variables,
)
from jtcc.llvm.data import Data, function_name
from jtcc.llvm.debug_variables import NOTES, DebugVariables
from jtcc.llvm.effort import is_optimised
from jtcc.llvm.runtime_calls import call_runtime
from jtcc.llvm.switching import offer_switch
from jtcc.llvm.writer import Lowering, Writer, part_types

_LOWERINGS: dict[Opcode, Lowering] = {
    code: lowering
    for subject in (
        arrays,
        control,
        fixed_layouts,
        maps,
        member_caches,
        margins,
        scalars,
        strings,
        template_loops,
        text_builders,
        variables,
    )
    for code, lowering in subject.LOWERINGS.items()
}


def lower_function(
    data: Data, function: Function, debug_info: DebugVariables | None, is_exported: bool
) -> str:
    subprogram = debug_info.subprogram_of(function) if debug_info else None
    w = _BodyWriter(data, function, debug_info if subprogram else None)
    w.write_prologue()
    for block in function.blocks:
        w.write_block(block)
    w.write_failure_paths()
    params = ", ".join([part for param in function.params for part in w.typed(param)])
    signature = f"fastcc {control.return_type(function)} {function_name(function)}({params})"
    attributes = "inlinehint" if not data.is_quick and is_optimised(function) else "noinline optnone"
    return definition(
        w, f"{signature} {attributes}", is_exported, f"!dbg {subprogram} " if subprogram else ""
    )


class _BodyWriter(Writer):
    def __init__(self, data: Data, function: Function, debug_info: DebugVariables | None) -> None:
        super().__init__(data, function)
        self._debug_info = debug_info

    def write_prologue(self) -> None:
        """Names the parameters, and gives each block a label, since a jump may come before its target."""
        function = self.function
        if function.blocks[0].ops[0].code not in NOTES:  # A breakpoint on it must come after those.
            self._move_to(function.position)
        for number, param in enumerate(function.params):
            self.values[param] = tuple([f"%p{number}.{part}" for part in range(len(part_types(param.type)))])
        for block in function.blocks:
            types = [type for param in block.params for type in part_types(param.type)]
            self.joins[block] = self.new_join(*types)
        self.jump(self.joins[function.blocks[0]])

    def write_block(self, block: Block) -> None:
        self.block, self.is_hot = block, block.is_hot and not self.data.is_quick
        self.just_loaded.clear()
        arrived = iter(self.enter(self.joins[block]))
        for param in block.params:
            self.values[param] = tuple([next(arrived) for _ in part_types(param.type)])
        if point := self.data.shared.switch_points.get(block):
            offer_switch(self, point)
        for op in block.ops:
            if op.code not in NOTES:
                self._move_to(op.position)
            self.effects = op.code.effects
            if self.effects.allocates:
                self.just_loaded.clear()
            if self._debug_info and op.code in NOTES:
                self._debug_info.note(self, op)
            else:
                self.values[op] = _LOWERINGS.get(op.code, call_runtime)(self, op)

    def write_failure_paths(self) -> None:
        position = self.function.position
        self._move_to(position and position._replace(line=0))  # These belong to no one line.
        control.write_failure_paths(self)

    def _move_to(self, position: Position | None) -> None:
        if self._debug_info and position:
            self.location = f", !dbg {self._debug_info.location(self.function, position)}"


def definition(w: Writer, signature: str, is_exported: bool, metadata: str = "") -> str:
    if w.most_spilled:
        w.allocations.append(f"  %spilled = alloca [{w.most_spilled * layout.VALUE_BYTES} x i8], align 8")
    if w.deepest_loop:
        w.allocations.append(
            f"  %loops = alloca [{w.deepest_loop * layout.TEMPLATE_LOOP_BYTES} x i8], align 8"
        )
    linkage = w.data.visibility if is_exported else "internal "
    return f"define {linkage}{signature} {w.data.unwinding} {metadata}{{\nentry:\n{w.body()}\n}}\n"
