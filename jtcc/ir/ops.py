"""The core operations: the signature, the effects and the payload of each."""

from jtcc.ir.effects import CHECKS, READS, THROWS, WRITES, Effects, Region
from jtcc.ir.nodes import BitOperator, Op
from jtcc.ir.opcode import ANY, Opcode
from jtcc.ir.types import (
    ARRAY,
    BOOL,
    CELL,
    DYNAMIC,
    FLOAT,
    FUNCTION,
    INT,
    MAP,
    NONE,
    OPAQUE,
    REFERENCE,
    STRING,
    Type,
)

_MAKES = Effects(allocates=True)  # A new object, of nothing but its arguments.
_TWO_VALUES, _THREE_VALUES = (DYNAMIC,) * 2, (DYNAMIC,) * 3

# Terminators
JUMP = Opcode("jump", rest=ANY, is_terminator=True)
BRANCH = Opcode("branch", (BOOL,), is_terminator=True)
RETURN = Opcode("return", rest=ANY, is_terminator=True)
UNREACHABLE = Opcode("unreachable", is_terminator=True)

# Representation
BOX = Opcode("box", (ANY,), DYNAMIC, can_run_early=True)
UNBOX = Opcode("unbox", (DYNAMIC,), ANY, can_run_early=True)  # Trusts the tag.
IS_KIND = Opcode("is_kind", (DYNAMIC,), BOOL, can_run_early=True).carrying(Op.kinds)
NARROW = Opcode("narrow", (DYNAMIC,), DYNAMIC).carrying(Op.kinds)  # Tells inference what a test has shown.
CHOOSE = Opcode("choose", (BOOL, ANY, ANY), ANY)  # The first if it holds. Neither is dynamic.
SAME_KIND = Opcode("same_kind", _TWO_VALUES, BOOL, can_run_early=True)
# Unless the condition holds, runs its failure on the other arguments. It is sure to throw.
# They are boxed only then.
CHECK = Opcode("check", (BOOL,), effects=CHECKS, rest=ANY).carrying(Op.failure)

# Its argument, which is a model like the sample that it carries. Only a module that is merely checked has it.
LIKE_SAMPLE = Opcode("like_sample", (DYNAMIC,), DYNAMIC, WRITES, is_like_first=True).carrying(Op.subject)
# Only for an editor, and never lowered.
OBSERVE = Opcode("observe", (ANY,), NONE, WRITES).carrying(Op.subject)

# Exceptions
THROW = Opcode("throw", (DYNAMIC,), NONE, THROWS, symbol="jt_error_throw")
RAISE = Opcode("raise", (STRING,), NONE, THROWS, symbol="jt_error_raise_text")
CATCH = Opcode("catch", (), DYNAMIC, WRITES, symbol="jt_error_catch")
SUSPEND = Opcode("suspend", (), OPAQUE, WRITES, symbol="jt_error_suspend")
RESUME = Opcode("resume", (OPAQUE,), NONE, THROWS, symbol="jt_error_resume")
CHECK_STACK = Opcode("check_stack", effects=CHECKS)
STACK_OVERFLOW = Opcode("stack_overflow", effects=THROWS, symbol="jt_error_stack_overflow")
OVERFLOW = Opcode("overflow", effects=THROWS, symbol="jt_operator_overflow")
ZERO_DIVISOR = Opcode("zero_divisor", effects=THROWS, symbol="jt_operator_zero_divisor")
POSITION = Opcode("position", (), INT)  # The runtime's number for its own position.
NOTE_PLACE = Opcode(
    "note_place", effects=Effects(writes=Region.OUTSIDE), warns=True
)  # For a callee's warnings.

# Operators on dynamic values
ADD = Opcode("add", _TWO_VALUES, DYNAMIC, THROWS, symbol="jt_operator_add", only_copies_text=True)
SUBTRACT = Opcode("subtract", _TWO_VALUES, DYNAMIC, THROWS, symbol="jt_operator_subtract")
MULTIPLY = Opcode("multiply", _TWO_VALUES, DYNAMIC, THROWS, symbol="jt_operator_multiply")
DIVIDE = Opcode("divide", _TWO_VALUES, DYNAMIC, THROWS, symbol="jt_operator_divide")
REMAINDER = Opcode("remainder", _TWO_VALUES, DYNAMIC, THROWS, symbol="jt_operator_remainder")
NEGATE = Opcode("negate", (DYNAMIC,), DYNAMIC, THROWS, symbol="jt_operator_negate")
LESS = Opcode("less", _TWO_VALUES, BOOL, THROWS, symbol="jt_operator_less", warns=True)
LESS_EQUAL = Opcode("less_equal", _TWO_VALUES, BOOL, THROWS, symbol="jt_operator_less_equal", warns=True)
GREATER = Opcode("greater", _TWO_VALUES, BOOL, THROWS, symbol="jt_operator_greater", warns=True)
GREATER_EQUAL = Opcode(
    "greater_equal", _TWO_VALUES, BOOL, THROWS, symbol="jt_operator_greater_equal", warns=True
)
EQUAL = Opcode("equal", _TWO_VALUES, BOOL, READS, symbol="jt_operator_equal")
IDENTICAL = Opcode("identical", _TWO_VALUES, BOOL, READS, symbol="jt_operator_identical")
TRUTH = Opcode("truth", (DYNAMIC,), BOOL, THROWS, symbol="jt_operator_truth")
KEEP_TYPE = Opcode("keep_type", (*_TWO_VALUES, STRING), DYNAMIC, THROWS, symbol="jt_access_keep_type")
REQUIRE_DECLARED = Opcode(
    "require_declared", (DYNAMIC, STRING), DYNAMIC, THROWS, symbol="jt_access_require_declared"
)


def _on_bits(name: str, params: tuple[Type, ...] = _TWO_VALUES) -> Opcode:
    return Opcode(name, params, INT, THROWS, symbol=f"jt_bits_{name}")


BIT_NOT = _on_bits("not", (DYNAMIC,))
BIT_OPERATORS: dict[BitOperator, Opcode] = {
    "&": _on_bits("and"),
    "|": _on_bits("or"),
    "^": _on_bits("xor"),
    "<<": _on_bits("shift_left"),
    ">>": _on_bits("shift_right"),
    ">>>": _on_bits("shift_right_unsigned"),
}

# Members and elements of dynamic values
GET = Opcode("get", _TWO_VALUES, DYNAMIC, THROWS, symbol="jt_access_get")
PEEK = Opcode("peek", _TWO_VALUES, DYNAMIC, THROWS, symbol="jt_access_peek")  # Absent if it is missing.
ASSIGN = Opcode("assign", _THREE_VALUES, NONE, THROWS, symbol="jt_access_assign")
DECLARE = Opcode("declare", _THREE_VALUES, NONE, THROWS, symbol="jt_access_declare")
# A collection, a key, and the value to give. It tells inference that a map had that value under that key.
FROM_MEMBER = Opcode("from_member", _THREE_VALUES, DYNAMIC)
SNAPSHOT = Opcode("snapshot", (DYNAMIC,), ARRAY, THROWS, symbol="jt_access_snapshot")

# Numbers and booleans
INT_ADD = Opcode("int.add", (INT, INT), INT, CHECKS)
INT_SUBTRACT = Opcode("int.subtract", (INT, INT), INT, CHECKS)
INT_MULTIPLY = Opcode("int.multiply", (INT, INT), INT, CHECKS)
INT_DIVIDE = Opcode("int.divide", (INT, INT), INT, CHECKS)
INT_REMAINDER = Opcode("int.remainder", (INT, INT), INT, CHECKS)
INT_UNCHECKED = Opcode("int.unchecked", (INT, INT), INT).carrying(
    Op.arithmetic
)  # One of the five above, known not to throw.
INT_FITS = Opcode("int.fits", (INT, INT), BOOL).carrying(Op.arithmetic)  # It would not overflow.
INT_COMPARE = Opcode("int.compare", (INT, INT), BOOL, can_run_early=True).carrying(Op.relation)
IN_BOUNDS = Opcode("in_bounds", (INT, INT), BOOL, can_run_early=True)  # 0 <= index < length
INT_BITS = Opcode("int.bits", (INT, INT), INT).carrying(Op.bit_operator)  # No count is negative.
INT_TO_FLOAT = Opcode("int.to_float", (INT,), FLOAT)
NUMBER_TO_FLOAT = Opcode("number.to_float", (DYNAMIC,), FLOAT)  # It is an integer or a float.
FLOAT_ARITHMETIC = Opcode("float", (FLOAT, FLOAT), FLOAT).carrying(Op.operator)
FLOAT_NEGATE = Opcode("float.negate", (FLOAT,), FLOAT)
FLOAT_SQUARE_ROOT = Opcode("float.square_root", (FLOAT,), FLOAT)
FLOAT_TRUNCATE = Opcode("float.truncate", (FLOAT,), INT)  # The result must fit.
FLOAT_COMPARE = Opcode("float.compare", (FLOAT, FLOAT), BOOL).carrying(Op.relation)
NOT = Opcode("not", (BOOL,), BOOL, can_run_early=True)
BOOL_EQUAL = Opcode("bool.equal", (BOOL, BOOL), BOOL)

# Strings
STRING_LENGTH = Opcode("string.length", (STRING,), INT, can_run_early=True)
STRING_CHARACTER = Opcode("string.character", (STRING, INT), STRING, symbol="jt_str_character")
STRING_IS_NARROW = Opcode("string.is_narrow", (STRING,), BOOL)  # Each of its characters is one byte.
STRING_NARROW_CHARACTER = Opcode("string.narrow_character", (STRING, INT), STRING)
STRING_CODE = Opcode("string.code", (STRING,), INT, READS, symbol="jt_str_code")  # Of its one character.
STRING_EQUAL = Opcode("string.equal", (STRING, STRING), BOOL, READS, symbol="jt_str_equal")
STRING_ORDER = Opcode("string.order", (STRING, STRING), INT, READS, symbol="jt_str_compare")
# Of strings and integers.
STRING_CONCAT = Opcode("string.concat", (), STRING, rest=ANY, symbol="jt_str_concat", only_copies_text=True)
TEXT_OF = Opcode("text_of", (DYNAMIC,), STRING, symbol="jt_text_of")
FREEZE_TEXT = Opcode("freeze_text", (DYNAMIC,), DYNAMIC, symbol="jt_text_freeze")
# The same, for the placeholder that it names. It warns of a value that has no sensible text.
REPLACEMENT_TEXT = Opcode(
    "replacement_text", (DYNAMIC, STRING), DYNAMIC, WRITES, symbol="jt_replacement_text", warns=True
)

# Rendering text
BUILDER_START = Opcode("builder.start", (), OPAQUE, Effects(writes=Region.TEXT, allocates=True))
# The text of each argument.
BUILDER_APPEND = Opcode(
    "builder.append",
    (OPAQUE,),
    NONE,
    Effects(Region.ALL, Region.TEXT, allocates=True),
    rest=ANY,
    only_copies_text=True,
)
# The same, with a constant margin before each line that is not empty: see passes/margins.py.
BUILDER_APPEND_LINES = Opcode(
    "builder.append_lines", (OPAQUE, STRING), NONE, BUILDER_APPEND.effects, rest=ANY, only_copies_text=True
)
# A place in the text. Appending it, like a value, moves it to there.
BUILDER_MARK = Opcode("builder.mark", (), OPAQUE)
# Indents the text since the mark: see values/indentation.h.
BUILDER_INDENT = Opcode(
    "builder.indent",
    (OPAQUE, OPAQUE, STRING),
    NONE,
    WRITES,
    symbol="jt_indentation_indent",
    only_copies_text=True,
)
# For the separator of a block whose last line is not known when compiling: see separators.h.
BUILDER_SEPARATE = Opcode(
    "builder.separate", (OPAQUE, OPAQUE, STRING, INT, INT), INT, WRITES, symbol="jt_separators_insert"
)
BUILDER_UNSEPARATE = Opcode(
    "builder.unseparate", (OPAQUE, INT, INT), NONE, WRITES, symbol="jt_separators_drop"
)
# What a template's loop at that depth walks, and how far it is. The report of an error names the element.
NOTE_COLLECTION = Opcode("note_collection", (ANY,), NONE, Effects(writes=Region.OUTSIDE)).carrying(Op.depth)
NOTE_INDEX = Opcode("note_index", (INT,), NONE, Effects(writes=Region.OUTSIDE)).carrying(Op.depth)
BUILDER_FINISH = Opcode("builder.finish", (OPAQUE,), STRING, WRITES, symbol="jt_builder_finish")

# Arrays. Each carries the kinds that the elements can have. Indexes are trusted.
_GROWS = Effects(writes=Region.LENGTHS, allocates=True)  # The elements that exist keep their values.
ARRAY_NEW = Opcode("array.new", (), ARRAY, _MAKES, rest=ANY).carrying(Op.kinds)
ARRAY_LENGTH = Opcode(
    "array.length", (ARRAY,), INT, Effects(reads=Region.LENGTHS), can_run_early=True
).carrying(Op.kinds)
ARRAY_LOAD = Opcode(
    "array.load", (ARRAY, INT), ANY, Effects(reads=Region.ELEMENTS), can_run_early=True
).carrying(Op.kinds)
ARRAY_STORE = Opcode(
    "array.store", (ARRAY, INT, ANY), NONE, Effects(writes=Region.ELEMENTS, allocates=True)
).carrying(Op.kinds)
# The first tells whether a number of that kind can be stored without a change of mode. The second trusts it.
ARRAY_TAKES = Opcode("array.takes", (ARRAY,), BOOL, Effects(reads=Region.EXTENTS)).carrying(Op.kinds)
ARRAY_STORE_TAKEN = Opcode(
    "array.store_taken", (ARRAY, INT, ANY), NONE, Effects(writes=Region.ELEMENTS)
).carrying(Op.kinds)
ARRAY_PUSH = Opcode("array.push", (ARRAY, ANY), NONE, _GROWS).carrying(Op.kinds)
# For elements of one kind. The first makes room for that many more, which the second trusts.
ARRAY_RESERVE = Opcode("array.reserve", (ARRAY, INT), NONE, _GROWS).carrying(Op.kinds)
ARRAY_PUSH_RESERVED = Opcode(
    "array.push_reserved", (ARRAY, ANY), NONE, Effects(writes=Region.LENGTHS)
).carrying(Op.kinds)
ARRAY_POP = Opcode(
    "array.pop", (ARRAY,), ANY, Effects(Region.ELEMENTS, Region.LENGTHS | Region.EXTENTS)
).carrying(Op.kinds)
# These two move the elements on the shorter side, so they are quick at either end.
ARRAY_INSERT = Opcode("array.insert", (ARRAY, INT, DYNAMIC), NONE, WRITES, symbol="jt_array_insert")
ARRAY_REMOVE = Opcode("array.remove", (ARRAY, INT), NONE, WRITES, symbol="jt_array_remove")

# Maps. A key is a string or an integer.
MAP_NEW = Opcode("map.new", (), MAP, _MAKES, rest=ANY).carrying(Op.shape)
LITERAL = Opcode("literal", (), DYNAMIC, _MAKES, rest=DYNAMIC).carrying(Op.aggregate)
MAP_FIND = Opcode("map.find", (MAP, DYNAMIC), DYNAMIC, READS, symbol="jt_map_find")  # Absent if missing.
MAP_FIND_CACHED = Opcode("map.find_cached", (MAP,), DYNAMIC, Effects(reads=Region.MEMBERS)).carrying(Op.key)
MAP_PUT = Opcode("map.put", (MAP, *_TWO_VALUES), NONE, WRITES, symbol="jt_map_put")
# The same two for a computed string, in a map that is likely to be a record.
MAP_FIND_RECENT = Opcode("map.find_recent", (MAP, DYNAMIC), DYNAMIC, READS, symbol="jt_map_find")
MAP_PUT_RECENT = Opcode("map.put_recent", (MAP, *_TWO_VALUES), NONE, WRITES, symbol="jt_map_put")
# The key is present, with a value of the same kind.
MAP_REPLACE = Opcode("map.replace", (MAP, DYNAMIC, ANY), NONE, Effects(writes=Region.MEMBERS))
MAP_REMOVE = Opcode("map.remove", (MAP, DYNAMIC), NONE, WRITES, symbol="jt_map_remove")
MAP_COPY = Opcode("map.copy", (MAP,), MAP, symbol="jt_map_copy", is_like_first=True)  # It keeps the shape.
MAP_KEYS = Opcode("map.keys", (MAP,), ARRAY, symbol="jt_map_keys")
MAP_KEYS_TO_READ = Opcode("map.keys_to_read", (MAP,), ARRAY, symbol="jt_map_keys_to_read")  # It is shared.
MAP_VALUES = Opcode("map.values", (MAP,), ARRAY, symbol="jt_map_values")
# It still has the shape that it was made with.
IS_RECORD = Opcode("map.is_record", (MAP,), BOOL, Effects(reads=Region.EXTENTS))
# These need a record.
# It carries a slot, or -1, for each shape that the record can have.
SHAPE_SLOT = Opcode("shape.slot", (MAP,), INT, Effects(reads=Region.EXTENTS)).carrying(Op.slots)
SLOT_LOAD = Opcode("slot.load", (MAP, INT), ANY, Effects(reads=Region.MEMBERS), can_run_early=True).carrying(
    Op.key
)
# With a value of the same kind.
SLOT_REPLACE = Opcode("slot.replace", (MAP, INT, ANY), NONE, Effects(writes=Region.MEMBERS)).carrying(Op.key)
SLOT_STORE = Opcode("slot.store", (MAP, INT, ANY), NONE, Effects(writes=Region.MEMBERS)).carrying(Op.key)
# Comes before a store to a reserved slot. It takes the slot, and how many the record has.
SLOT_CLAIM = Opcode("slot.claim", (MAP, INT, INT), NONE, Effects(writes=Region.MEMBERS)).carrying(Op.key)

# Fixed layouts: see layouts.py. Indexes are trusted, and so is that a reference is not null.
INT_WRAP = Opcode("int.wrap", (INT,), INT, can_run_early=True).carrying(Op.packing)  # Modulo its range.
# Toward zero; not a number gives 0.
FLOAT_SATURATE = Opcode("float.saturate", (FLOAT,), INT).carrying(Op.packing)
EXISTS = Opcode("exists", (REFERENCE,), BOOL, can_run_early=True)  # It is not null.
SAME_OBJECT = Opcode("same_object", (ANY, ANY), BOOL)  # Two pointers of one type.
RECORD_NEW = Opcode("record.new", (), REFERENCE, _MAKES).carrying(Op.layout)  # All fields are zero.
HAS_LAYOUT = Opcode("record.has_layout", (REFERENCE,), BOOL).carrying(Op.layout)
FIELD_LOAD = Opcode(
    "field.load", (REFERENCE,), ANY, Effects(reads=Region.FIELDS), can_run_early=True
).carrying(Op.field)
FIELD_STORE = Opcode("field.store", (REFERENCE, ANY), NONE, Effects(writes=Region.FIELDS)).carrying(Op.field)
PACKED_NEW = Opcode("packed.new", (INT,), REFERENCE, _MAKES).carrying(Op.packing)  # All items are zero.
PACKED_OF_STRING = Opcode("packed.of_string", (STRING,), REFERENCE, symbol="jt_packed_of_string")
PACKED_LENGTH = Opcode("packed.length", (REFERENCE,), INT, can_run_early=True)
PACKED_LOAD = Opcode(
    "packed.load", (REFERENCE, INT), ANY, Effects(reads=Region.ITEMS), can_run_early=True
).carrying(Op.packing)
PACKED_STORE = Opcode("packed.store", (REFERENCE, INT, ANY), NONE, Effects(writes=Region.ITEMS)).carrying(
    Op.packing
)
PACKED_BAD_INDEX = Opcode("packed.bad_index", (INT, INT), NONE, THROWS, symbol="jt_packed_bad_index")
PACKED_BAD_LENGTH = Opcode("packed.bad_length", (INT,), NONE, THROWS, symbol="jt_packed_bad_length")

# Variables
LOAD = Opcode("load", (), ANY, Effects(reads=Region.VARIABLES), can_run_early=True).carrying(Op.storage)
STORE = Opcode("store", (ANY,), NONE, Effects(writes=Region.VARIABLES)).carrying(Op.storage)
CELL_NEW = Opcode("cell.new", (ANY,), CELL, _MAKES)
CELL_LOAD = Opcode("cell.load", (CELL,), ANY, Effects(reads=Region.CELLS), can_run_early=True)
# For a debugger: the value that a variable has from here on, or the cell that holds it.
NOTE_VARIABLE = Opcode("note.variable", (ANY,), NONE, WRITES).carrying(Op.storage)
NOTE_CELL = Opcode("note.cell", (ANY,), NONE, WRITES).carrying(Op.storage)
CELL_STORE = Opcode("cell.store", (CELL, ANY), NONE, Effects(writes=Region.CELLS))

# Functions. A dynamic call takes the callee, the receiver, then the arguments.
CLOSURE_NEW = Opcode("closure.new", (), FUNCTION, _MAKES, rest=ANY).carrying(Op.closure_code)
CAPTURE = Opcode("capture", (FUNCTION,), ANY, Effects(reads=Region.CAPTURES), can_run_early=True).carrying(
    Op.capture_index
)
HAS_CODE = Opcode("has_code", (FUNCTION,), BOOL).carrying(Op.closure_code)
# The same test in two steps. A long chain of the second becomes one jump through a table.
CODE_NUMBER = Opcode("code_number", (FUNCTION,), INT)
IS_NUMBER_OF = Opcode("is_number_of", (INT,), BOOL).carrying(Op.closure_code)
CALL = Opcode("call", _TWO_VALUES, DYNAMIC, THROWS, rest=DYNAMIC, symbol="jt_closure_call")
CALL_SPREAD = Opcode("call_spread", (*_TWO_VALUES, ARRAY), DYNAMIC, THROWS, symbol="jt_closure_call_spread")
CALL_DIRECT = Opcode("call_direct", (), ANY, THROWS, rest=ANY).carrying(Op.callee)
FIND_METHOD = Opcode("find_method", _TWO_VALUES, DYNAMIC, THROWS, symbol="jt_closure_find_method")
CALLEE_AT = Opcode("callee_at", _TWO_VALUES, DYNAMIC, THROWS, symbol="jt_closure_callee_at")
RECEIVER_AT = Opcode("receiver_at", _TWO_VALUES, DYNAMIC, READS, symbol="jt_closure_receiver_at")
# The map whose `prototype` holds the methods of that kind. Set once, before any method is called.
HOME_SET = Opcode("home.set", (MAP,), NONE, Effects(writes=Region.HOMES)).carrying(Op.kinds)
HOME = Opcode("home", (), MAP, Effects(reads=Region.HOMES)).carrying(Op.kinds)
