"""The body of `Data.load`. It names only the readers that the program can need, so only those are linked."""

from jtcc.ir import ops
from jtcc.ir.builder import Builder, unboxed
from jtcc.ir.effects import READS, THROWS
from jtcc.ir.nodes import Value
from jtcc.ir.opcode import Fresh, Opcode
from jtcc.ir.types import DYNAMIC, INT, STRING, Kind, Type

MODEL = Kind.VOID | Kind.BOOL | Kind.NUMBER | Kind.STRING | Kind.CONTAINER


def _reader(symbol: str, *params: Type) -> Opcode:
    return Opcode("Data.load", params, DYNAMIC, THROWS, symbol=symbol, yields=MODEL, fresh=Fresh(MODEL))


FORMAT_OF = Opcode("format_of", (STRING,), INT, READS, symbol="jt_load_format")
LOAD_BUILT_IN = _reader("jt_load_built_in", STRING, DYNAMIC)
LOAD_YAML, LOAD_XML = _reader("jt_yaml_load", STRING), _reader("jt_xml_load", STRING)

# With each format's name and number in the runtime.
OPTIONAL_READERS = {(".yaml", ".yml"): ("JT_YAML", 5, LOAD_YAML), (".xml",): ("JT_XML", 6, LOAD_XML)}


def load(endings: set[str] | None, builder: Builder, path: Value, options: Value) -> Value:
    """Every path is known to have one of the `endings`, if there are any."""
    done, found = builder.new_block(DYNAMIC), builder.emit(FORMAT_OF, path)
    for extensions, (_, number, reader) in OPTIONAL_READERS.items():
        if endings is None or not all(_rules_out(ending, extensions) for ending in endings):
            other_format = builder.new_block()
            is_its_format = builder.emit(ops.INT_COMPARE, found, unboxed(number), payload="==")
            builder.jump_unless(is_its_format, other_format)
            builder.jump(done, builder.emit(reader, path))
            builder.enter(other_format)
    builder.fall_into(done, builder.emit(LOAD_BUILT_IN, path, options))
    return done.params[0]


def _rules_out(ending: str, extensions: tuple[str, ...]) -> bool:
    ending = ending.lower()
    return not ending.endswith(extensions) and not any(extension.endswith(ending) for extension in extensions)
