"""Lowers whole functions, and the entry points through which the runtime calls them."""

from jtcc.ir.nodes import FIRST_ARGUMENT, RECEIVER, SELF, Code, Function, Position
from jtcc.ir.opcode import Opcode
from jtcc.ir.rewrite import op_count
from jtcc.ir.types import DYNAMIC, FUNCTION, NONE, Kind, tag_of
from jtcc.llvm import arrays, control, fixed_layouts, layout, maps, scalars, strings, text_builders, variables
from jtcc.llvm.data import Data, function_name, llvm_type
from jtcc.llvm.debug_info import DebugInfo
from jtcc.llvm.runtime_calls import PAIR, call_runtime
from jtcc.llvm.writer import Lowering, Parts, Writer, part_types

# In operations. Past this, LLVM's optimiser takes time out of all proportion.
LARGEST_OPTIMISED = 6000

_LOWERINGS: dict[Opcode, Lowering] = {
    code: lowering
    for subject in (arrays, control, fixed_layouts, maps, scalars, strings, text_builders, variables)
    for code, lowering in subject.LOWERINGS.items()
}


def lower_function(data: Data, function: Function, debug_info: DebugInfo | None) -> str:
    w = Writer(data, function)
    subprogram = debug_info.subprogram_of(function) if debug_info else None

    def move_to(position: Position | None) -> None:
        if debug_info and subprogram and position:
            w.location = f", !dbg {debug_info.location(function, position)}"

    move_to(function.position)
    for number, param in enumerate(function.params):
        w.values[param] = tuple([f"%p{number}.{part}" for part in range(len(part_types(param.type)))])
    for block in function.blocks:
        w.joins[block] = w.new_join(*[type for param in block.params for type in part_types(param.type)])
    w.jump(w.joins[function.blocks[0]])
    for w.block in function.blocks:
        results = iter(w.enter(w.joins[w.block]))
        for param in w.block.params:
            w.values[param] = tuple([next(results) for _ in part_types(param.type)])
        for op in w.block.ops:
            move_to(op.position)
            w.values[op] = _LOWERINGS.get(op.code, call_runtime)(w, op)
    move_to(function.position and function.position._replace(line=0))  # These belong to no one line.
    control.write_failure_paths(w)
    params = ", ".join([part for param in function.params for part in w.typed(param)])
    signature = f"fastcc {control.return_type(function)} {function_name(function)}({params})"
    attributes = "inlinehint" if is_optimised(function) else "noinline optnone"
    return _definition(w, f"{signature} {attributes}", f"!dbg {subprogram} " if subprogram else "")


def is_optimised(function: Function) -> bool:
    return any(block.is_hot for block in function.blocks) and op_count(function) <= LARGEST_OPTIMISED


def _definition(w: Writer, signature: str, metadata: str = "") -> str:
    if w.most_spilled:
        w.allocations.append(f"  %spilled = alloca [{w.most_spilled * layout.VALUE_BYTES} x i8], align 8")
    body = "\n".join([*w.allocations, *map(str, w.lines)])
    return f"define internal {signature} {w.data.unwinding} {metadata}{{\nentry:\n{body}\n}}\n"


def lower_entry_point(data: Data, code: Code, name: str) -> str:
    """A `JtEntryPoint`. Inference has seen every dynamic call, so it can unbox without a check."""
    function = code.entry
    assert function
    w = Writer(data, function)
    arguments = []
    for index, param in zip(code.entry_inputs, function.params, strict=True):
        tag, payload = _input(w, index)
        if param.type is DYNAMIC:
            arguments += [f"i64 {tag}", f"i64 {payload}"]
        else:
            arguments.append(f"{llvm_type(param.type)} {w.unbox(param.type, payload)}")
    returned = control.call_function(w, function, arguments)
    if function.result is NONE:
        result: Parts = (str(tag_of(Kind.VOID)), "0")
    else:
        result = returned[:2] if function.result is DYNAMIC else w.box(function.result, returned[0])
    control.return_values(w, PAIR, ("i64", "i64"), result)
    return _definition(w, f"{PAIR} {name}(ptr %self, i64 %tag, i64 %payload, ptr %arguments)")


def _input(w: Writer, index: int) -> Parts:
    if index == SELF:
        return w.box(FUNCTION, "%self")
    if index == RECEIVER:
        return "%tag", "%payload"
    place = w.at("%arguments", (index - FIRST_ARGUMENT) * layout.VALUE_BYTES)
    return w.load("i64", place), w.load("i64", w.at(place, layout.WORD))
