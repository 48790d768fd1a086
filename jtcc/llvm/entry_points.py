"""The functions through which the runtime makes a dynamic call."""

from jtcc.ir.nodes import FIRST_ARGUMENT, RECEIVER, SELF, Code
from jtcc.ir.types import DYNAMIC, FUNCTION, NONE, Kind, tag_of
from jtcc.llvm import control, layout
from jtcc.llvm.data import Data, llvm_type
from jtcc.llvm.functions import definition
from jtcc.llvm.runtime_calls import PAIR
from jtcc.llvm.writer import Parts, Writer


def entry_point_name(code_name: str) -> str:
    return f"{code_name}.entry"


def lower_entry_point(data: Data, code: Code, name: str, is_exported: bool = False) -> str:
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
    return definition(w, f"{PAIR} {name}(ptr %self, i64 %tag, i64 %payload, ptr %arguments)", is_exported)


def _input(w: Writer, index: int) -> Parts:
    if index == SELF:
        return w.box(FUNCTION, "%self")
    if index == RECEIVER:
        return "%tag", "%payload"
    place = w.at("%arguments", (index - FIRST_ARGUMENT) * layout.VALUE_BYTES)
    return w.load("i64", place), w.load("i64", w.at(place, layout.WORD))
