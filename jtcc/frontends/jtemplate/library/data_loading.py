"""The bodies of `Data.load` and `Data.parse`. A program that cannot meet XML is not linked to its library."""

from jtcc.ir.effects import THROWS
from jtcc.ir.opcode import Fresh, Opcode
from jtcc.ir.types import DYNAMIC, STRING, Kind

MODEL = Kind.VOID | Kind.BOOL | Kind.NUMBER | Kind.STRING | Kind.CONTAINER

# As in runtime_c/models/options.c. Any other name may turn out to hold XML.
EXTENSIONS_WITHOUT_XML = (
    *(".json", ".jsonc", ".geojson", ".avsc", ".jsonl", ".ndjson", ".csv", ".tsv", ".yaml", ".yml"),
    *(".toml", ".ini", ".cfg", ".properties", ".env"),
)


def _reader(name: str, symbol: str) -> Opcode:
    return Opcode(name, (STRING, DYNAMIC), DYNAMIC, THROWS, symbol=symbol, yields=MODEL, fresh=Fresh(MODEL))


LOAD, LOAD_WITH_XML = _reader("Data.load", "jt_load_file"), _reader("Data.load", "jt_xml_load_file")
PARSE, PARSE_WITH_XML = _reader("Data.parse", "jt_load_string"), _reader("Data.parse", "jt_xml_load_string")
READERS = {"Data.load": (LOAD, LOAD_WITH_XML), "Data.parse": (PARSE, PARSE_WITH_XML)}
