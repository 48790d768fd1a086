"""Library functions that are written in the IR, so that inference sees what they do and they inline."""

from jtcc.ir import ops
from jtcc.ir.builder import Builder, unboxed
from jtcc.ir.effects import THROWS
from jtcc.ir.nodes import Block, Value
from jtcc.ir.opcode import Opcode
from jtcc.ir.types import INT, NONE, STRING, Kind

BAD_INDEX = Opcode("bad_index", (STRING, STRING, INT), NONE, THROWS, symbol="jt_strings_bad_index")


def array_length(builder: Builder, array: Value) -> Value:
    return builder.emit(ops.ARRAY_LENGTH, array, payload=Kind.ANY)


def array_push(builder: Builder, array: Value, value: Value) -> Value:
    return builder.emit(ops.ARRAY_PUSH, array, value, payload=Kind.ANY)


def array_pop(builder: Builder, array: Value) -> Value:
    has_element = builder.emit(ops.INT_COMPARE, array_length(builder, array), unboxed(0), payload=">")
    builder.check(has_element, ops.RAISE, unboxed("LIB-00 library error: Array.pop: the array is empty"))
    return builder.emit(ops.ARRAY_POP, array, payload=Kind.ANY)


def array_insert(builder: Builder, array: Value, index: Value, value: Value) -> Value:
    return builder.emit(ops.ARRAY_INSERT, array, index, value)


def array_remove(builder: Builder, array: Value, index: Value) -> Value:
    return builder.emit(ops.ARRAY_REMOVE, array, index)


def map_copy(builder: Builder, members: Value) -> Value:
    return builder.emit(ops.MAP_COPY, members)


def map_contains(builder: Builder, members: Value, key: Value) -> Value:
    return builder.is_kind(builder.emit(ops.MAP_FIND, members, key), Kind.ANY & ~Kind.ABSENT)


def map_remove(builder: Builder, members: Value, key: Value) -> Value:
    return builder.emit(ops.MAP_REMOVE, members, key)


def map_keys(builder: Builder, members: Value) -> Value:
    return builder.emit(ops.MAP_KEYS, members)


def map_values(builder: Builder, members: Value) -> Value:
    return builder.emit(ops.MAP_VALUES, members)


def string_length(builder: Builder, string: Value) -> Value:
    return builder.emit(ops.STRING_LENGTH, string)


def string_char_at(builder: Builder, string: Value, index: Value, caller: str = "String.charAt") -> Value:
    is_there = builder.emit(ops.IN_BOUNDS, index, string_length(builder, string))
    builder.check(is_there, BAD_INDEX, unboxed(caller), string, index)
    return builder.emit(ops.STRING_CHARACTER, string, index)


def one_character(builder: Builder, done: Block, string: Value, start: Value, count: Value) -> None:
    otherwise = builder.new_block()
    builder.jump_unless(builder.is_kind(count, Kind.INT), otherwise)
    builder.jump_unless(builder.emit(ops.INT_COMPARE, count, unboxed(1), payload="=="), otherwise)
    builder.jump_unless(builder.emit(ops.IN_BOUNDS, start, string_length(builder, string)), otherwise)
    builder.jump(done, builder.emit(ops.STRING_CHARACTER, string, start))
    builder.enter(otherwise)


def string_code_at(builder: Builder, string: Value, index: Value) -> Value:
    return builder.emit(ops.STRING_CODE, string_char_at(builder, string, index, "String.codeAt"))


def function_apply(builder: Builder, function: Value, receiver: Value, arguments: Value) -> Value:
    return builder.emit(ops.CALL_SPREAD, function, receiver, arguments)


def has_kind(kinds: int, builder: Builder, value: Value) -> Value:
    return builder.is_kind(value, kinds)


def library_error(builder: Builder, message: Value) -> Value:
    builder.fail(ops.RAISE, builder.emit(ops.STRING_CONCAT, unboxed("LIB-00 library error: "), message))
    return message
