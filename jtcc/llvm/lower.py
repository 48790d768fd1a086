"""Lowers a module of the IR to LLVM's assembly language."""

from jtcc.inputs.options import Options
from jtcc.ir.layouts import POINTER, Layout
from jtcc.ir.nodes import Module, Shape
from jtcc.llvm.control import return_type
from jtcc.llvm.data import Data, array_of, byte_array, function_name, printable
from jtcc.llvm.debug_info import DebugInfo
from jtcc.llvm.entry_points import lower_entry_point
from jtcc.llvm.functions import lower_function
from jtcc.llvm.layout import HEADER_BYTES
from jtcc.llvm.stack_size import stack_bytes

PROGRAM_SYMBOL = "jt_program"


def lower(module: Module, options: Options) -> str:
    """All that the result exports is a `JtProgram`."""
    data = Data(is_linked_statically=not options.for_jit, sources=module.sources)
    debug_info = DebugInfo(data, options.debug_folder) if options.debug_folder else None
    _make_names_unique(module)
    functions = [lower_function(data, function, debug_info) for function in module.functions]
    for code in data.codes:
        name = data.code(code)
        entry = f"{name}.entry" if code.entry else "null"
        if code.entry:
            functions.append(lower_entry_point(data, code, entry))
        fields = f"ptr {entry}, i32 {code.arity}, i32 {int(code.is_variadic)}, i64 {code.identity}"
        data.lines.append(f"{name} = private constant {{ptr, i32, i32, i64}} {{{fields}}}")
    functions.append(
        f"define internal void @jt.start() {data.unwinding} {{\n"
        f"  call fastcc {return_type(module.main)} {function_name(module.main)}() noinline\n  ret void\n}}\n"
    )
    _describe_program(data, module, options)
    return "\n".join([*functions, *data.lines, ""])


def _make_names_unique(module: Module) -> None:
    taken = {"start"}
    for number, function in enumerate(module.functions):
        function.name = printable(function.name)
        while function.name in taken:
            function.name += f"-{number}"
        taken.add(function.name)


def _shape(data: Data, shape: Shape) -> str:
    keys = array_of("ptr", [data.string(key) for key in shape.keys])
    type = f"{{i32, i32, [{len(shape.keys)} x ptr]}}"
    return data.define(
        "shape", f"constant {type} {{i32 {len(shape.keys)}, i32 {shape.initial_count}, {keys}}}"
    )


def _layout(data: Data, record: Layout) -> str:
    offsets = [str(HEADER_BYTES + field.offset) for field in record.fields if field.packing is POINTER]
    return data.define("layout", f"constant {array_of('i32', [str(len(offsets)), *offsets])}")


def _describe_program(data: Data, module: Module, options: Options) -> None:
    shapes = ["null", *[_shape(data, shape) for shape in data.shapes]]
    layouts = [_layout(data, record) for record in data.layouts]
    positions = [str(number) for position in data.positions.entries for number in position]
    fields = [
        "ptr @jt.start",
        "ptr " + data.define("shapes", f"constant {array_of('ptr', shapes)}"),
        f"i64 {len(shapes)}",
        "ptr " + data.define("roots", f"constant {array_of('ptr', data.roots)}"),
        f"i64 {len(data.roots)}",
        "ptr " + data.define("positions", f"constant {array_of('i32', positions)}"),
        "ptr " + data.define("names", f"constant {byte_array(bytes(data.positions.texts))}"),
        f"i64 {module.float_digits}",
        f"i64 {stack_bytes(module)}",
        "ptr " + data.define("layouts", f"constant {array_of('ptr', layouts)}"),
        f"i64 {int(module.has_error_codes)}",
        f"i64 {int(options.strict)}",
    ]
    types = ", ".join(field.partition(" ")[0] for field in fields)
    data.lines.append(f"@{PROGRAM_SYMBOL} = constant {{{types}}} {{{', '.join(fields)}}}")
