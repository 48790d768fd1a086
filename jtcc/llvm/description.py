"""What the runtime is told of a program: the `JtCode` of each function, and the `JtProgram`."""

from jtcc.inputs.options import Options
from jtcc.ir.layouts import POINTER, Layout
from jtcc.ir.nodes import Module, Shape
from jtcc.llvm.control import return_type
from jtcc.llvm.data import Data, array_of, byte_array
from jtcc.llvm.entry_points import entry_point_name, lower_entry_point
from jtcc.llvm.layout import HEADER_BYTES
from jtcc.llvm.stack_size import stack_bytes


def describe_codes(data: Data) -> None:
    for code, number in data.shared.codes.items():
        name, entry = data.code(code), "null"
        if code.entry:
            entry = entry_point_name(name)
            data.functions.append(lower_entry_point(data, code, entry))
        fields = (
            f"ptr {entry}, i32 {code.arity}, i32 {int(code.is_variadic)}, i32 {code.identity}, i32 {number}"
        )
        data.shared.definitions[name] = data.shared.definitions[name][0], f"{{{fields}}}"


def describe_program(data: Data, module: Module, options: Options) -> None:
    shared = data.shared
    data.functions.append(
        f"define internal void @jt.start() {data.unwinding} {{\n"
        f"  call fastcc {return_type(module.main)} {data.callee(module.main)}() noinline\n  ret void\n}}\n"
    )
    shapes = ["null", *[_shape(data, shape) for shape in shared.shapes]]
    layouts = [_layout(data, record) for record in shared.layouts]
    positions, names = ("null", "null") if shared.is_quick else _position_tables(data)
    fields = [
        "ptr @jt.start",
        "ptr " + data.define("shapes", f"constant {array_of('ptr', shapes)}"),
        f"i64 {len(shapes)}",
        "ptr " + data.define("roots", f"constant {array_of('ptr', shared.roots)}"),
        f"i64 {len(shared.roots)}",
        f"ptr {positions}",
        f"ptr {names}",
        f"i64 {module.float_digits}",
        f"i64 {stack_bytes(module, shared.is_quick)}",
        "ptr " + data.define("layouts", f"constant {array_of('ptr', layouts)}"),
        f"i64 {int(module.has_error_codes)}",
        f"i64 {int(options.strict)}",
    ]
    types = ", ".join(field.partition(" ")[0] for field in fields)
    data.lines.append(f"@jt_program = {data.constancy} {{{types}}} {{{', '.join(fields)}}}")


def _position_tables(data: Data) -> tuple[str, str]:
    positions = data.shared.positions
    return (
        data.define("positions", f"constant {byte_array(positions.table())}, align 4"),
        data.define("names", f"constant {byte_array(bytes(positions.texts))}"),
    )


def _shape(data: Data, shape: Shape) -> str:
    keys = array_of("ptr", [data.string(key) for key in shape.keys])
    type = f"{{i32, i32, [{len(shape.keys)} x ptr]}}"
    return data.define(
        "shape", f"constant {type} {{i32 {len(shape.keys)}, i32 {shape.initial_count}, {keys}}}"
    )


def _layout(data: Data, record: Layout) -> str:
    offsets = [str(HEADER_BYTES + field.offset) for field in record.fields if field.packing is POINTER]
    return data.define("layout", f"constant {array_of('i32', [str(len(offsets)), *offsets])}")
