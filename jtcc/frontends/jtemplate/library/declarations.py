"""Every name of the library, declared once. Name resolution, inference and calls into C come from here."""

from jtcc.frontends.jtemplate.library import containers, first_release, models, names, numbers, system, text
from jtcc.ir.effects import THROWS, WRITES
from jtcc.ir.opcode import Fresh, Opcode
from jtcc.ir.types import ARRAY, BOOL, DYNAMIC, INT, MAP, NONE, OPAQUE, STRING, Kind

# The maps whose `prototype` holds the methods of each kind.
HOMES = {
    "Integer": Kind.INT,
    "Float": Kind.FLOAT,
    "String": Kind.STRING,
    "Boolean": Kind.BOOL,
    "Array": Kind.ARRAY,
    "Map": Kind.MAP,
    "Function": Kind.FUNCTION,
    "Void": Kind.VOID,
    "NaN": Kind.NAN,
}
WITH_PROTOTYPE = (*HOMES, "Date")

CONSTANTS = {
    "Float.infinity": float("inf"),
    "Float.negativeInfinity": float("-inf"),
    "Float.nan": float("nan"),
    "Float.Nan": float("nan"),
    "Math.PI": 3.141592653589793,
}

VARIABLES = {
    "args": Opcode("args", (), ARRAY, symbol="jt_system_arguments", fresh=Fresh(Kind.STRING)),
    "env": Opcode("env", (), MAP, symbol="jt_system_environment", fresh=Fresh(Kind.STRING)),
}

FUNCTIONS = [each for part in (system, text, names, containers, numbers, models) for each in part.FUNCTIONS]
BY_PATH = {function.path: function for function in FUNCTIONS}
ADDED = {function.path for function in FUNCTIONS if function.owner} - first_release.PATHS

_OWNERS = [function.owner.partition(".")[0] for function in FUNCTIONS if function.owner]
MAP_NAMES = list(dict.fromkeys([*WITH_PROTOTYPE, *_OWNERS]))
GLOBAL_NAMES = {*MAP_NAMES, *VARIABLES, *(function.name for function in FUNCTIONS if not function.owner)}
METHOD_NAMES = {function.name for function in FUNCTIONS if function.receiver}
NAMES_THAT_WARN = {function.name for function in FUNCTIONS if function.may_warn}

# Programs may have had variables of these names before the library did. Theirs win, wherever they stand.
YIELDING_NAMES = {"Names", "Path"}

# What generated code calls on the library's behalf.
BAD_ARGUMENT = Opcode("bad_argument", (STRING, STRING, DYNAMIC), NONE, THROWS, symbol="jt_error_bad_argument")
DEBUG_DEPTH = Opcode("debug.depth", (), INT, WRITES, symbol="jt_debug_depth")
DEBUG_CALLING = Opcode("debug.calling", (INT, INT), NONE, WRITES, symbol="jt_debug_calling")
DEBUG_NOTE_SCOPE = Opcode("debug.note_scope", (ARRAY, ARRAY), NONE, WRITES, symbol="jt_debug_note_scope")
CASES = Opcode("cases", (STRING, INT), ARRAY, symbol="jt_names_cases", fresh=Fresh(Kind.STRING))
PREFIX = Opcode("builder.prefix", (OPAQUE, STRING, BOOL), NONE, WRITES, symbol="jt_indentation_prefix")
WRONG_COUNT = Opcode("wrong_count", (INT, INT), NONE, THROWS, symbol="jt_closure_wrong_count")
