"""The runtime's memory layout, in bytes. A test checks each entry against the C headers."""

from typing import NamedTuple

from jtcc.ir.effects import Region, region_name

# A path in a tree of regions. Two accesses overlap only if the path of one starts with that of the other.
Alias = tuple[str, ...]
HEADER: Alias = ("header",)  # A new object's is written as one word.


class Field(NamedTuple):
    c_name: str  # As `offsetof` takes it.
    offset: int
    type: str
    is_constant: bool = False  # It never changes once generated code can see the object.
    within: Alias = ()  # What else can write it, as a part of something larger.

    @property
    def alias(self) -> Alias:
        return (*self.within, self.c_name)


WATCHED = Field("JtObject, watched", 2, "i8", within=HEADER)

STRING_SIZE = Field("JtStr, size", 8, "i32", is_constant=True)
STRING_LENGTH = Field("JtStr, length", 12, "i32", is_constant=True)
STRING_BYTES = Field("JtStr, bytes", 16, "ptr")  # It never changes, but see pointers.py.

ARRAY_MODE = Field("JtArray, header.extra", 3, "i8", within=HEADER)
ARRAY_LENGTH = Field("JtArray, length", 8, "i64")
ARRAY_CAPACITY = Field("JtArray, capacity", 16, "i64")
ARRAY_ITEMS = Field("JtArray, items", 24, "ptr")

MAP_ADDED = Field("JtMap, header.extra", 3, "i8", within=HEADER)
MAP_SHAPE = Field("JtMap, header.info", 4, "i32", within=HEADER)
CACHE_SHAPE = Field("JtMemberCache, shape", 0, "i32")
CACHE_TAG = Field("JtMemberCache, tag_offset", 4, "i16")
CACHE_PAYLOAD = Field("JtMemberCache, payload_offset", 6, "i16")
KEY_CACHE_KEY = Field("JtKeyCacheEntry, key", 0, "ptr")

CLOSURE_CODE = Field("JtClosure, code", 8, "ptr")
CODE_NUMBER = Field("JtCode, number", 20, "i32", is_constant=True)
CELL_TAG = Field("JtCell, header.extra", 3, "i8", within=HEADER)
CELL_PAYLOAD = Field("JtCell, payload", 8, "i64", within=(region_name(Region.CELLS),))

RECORD_LAYOUT = Field("JtObject, info", 4, "i32", within=HEADER)
PACKED_LENGTH = Field("JtPacked, length", 8, "i64", is_constant=True)

ALLOCATOR_CURSOR = Field("JtAllocator, cursor", 0, "ptr")
ALLOCATOR_LIMIT = Field("JtAllocator, limit", 8, "ptr")
BUILDER_CURSOR = Field("JtBuilder, cursor", 0, "ptr")
BUILDER_LIMIT = Field("JtBuilder, limit", 8, "ptr")
BUILDER_BUFFER = Field("JtBuilder, buffer", 16, "ptr")

LOOP_TAG = Field("JtTemplateLoop, collection.tag", 0, "i64")
LOOP_COLLECTION = Field("JtTemplateLoop, collection.as", 8, "i64")
LOOP_INDEX = Field("JtTemplateLoop, index", 16, "i64")

C_VALUES: dict[str, int] = {}


def _c(expression: str, value: int) -> int:
    C_VALUES[expression] = value
    return value


WORD = _c("JT_GRANULE", 8)
HEADER_BYTES = _c("sizeof(JtObject)", 8)
VALUE_BYTES = _c("sizeof(JtValue)", 16)
STRING_HEADER_BYTES = _c("sizeof(JtStr)", 24)
ARRAY_HEADER_BYTES = _c("sizeof(JtArray)", 32)
CLOSURE_HEADER_BYTES = _c("sizeof(JtClosure)", 16)
CELL_BYTES = _c("sizeof(JtCell)", 16)
ALLOCATOR_BYTES = _c("sizeof(JtAllocator)", 16)
BUILDER_BYTES = _c("sizeof(JtBuilder)", 24)
TEMPLATE_LOOP_BYTES = _c("sizeof(JtTemplateLoop)", 24)
SWITCH_POINT_BYTES = _c("sizeof(JtSwitchPoint)", 16)
LARGEST_INLINE_OBJECT = _c("JT_EXACT_SIZE_LIMIT", 256)
LARGEST_CELL = _c("JT_CELL_SIZE_LIMIT", 8192)
LARGE_MARK = _c("JT_MARK_LARGE", 4)
OVERREAD = _c("JT_OVERREAD", 16)
BUILDER_SLACK = _c("JT_BUILDER_SLACK", 32)
LONGEST_NUMBER = _c("JT_NUMBER_TEXT_LIMIT", 32)
STATIC_MARK = _c("JT_MARK_EPOCHS", 3)
MIXED_MODE = _c("JT_ARRAY_MIXED", 0)
CACHE_ENTRIES = _c("JT_MEMBER_CACHE_ENTRIES", 16)
CACHE_ENTRY_BYTES = _c("sizeof(JtMemberCache)", 8)
KEY_CACHE_ENTRIES = _c("JT_KEY_CACHE_ENTRIES", 512)
KEY_CACHE_ENTRY_BYTES = _c("sizeof(JtKeyCacheEntry)", 16)
KEY_CACHE_MEMBER = _c("offsetof(JtKeyCacheEntry, member)", 8)
RECORD_KIND = _c("JT_RECORD", 14)
PACKED_HEADER_BYTES = _c("sizeof(JtPacked)", 16)
LONGEST_PACKED = _c("JT_LONGEST_PACKED", 2**31 - 1)
HASHED = _c("JT_MAP_HASHED", 0)
LITERAL_HOLE = _c("JT_LITERAL_HOLE", 16)
LITERAL_ARRAY = _c("JT_LITERAL_ARRAY", 17)
LITERAL_MAP = _c("JT_LITERAL_MAP", 18)


def header_word(tag: int, extra: int = 0, info: int = 0, mark: int = 0) -> int:
    return tag | mark << 8 | extra << 24 | info << 32


def slot_offset(slot: int) -> int:
    return HEADER_BYTES + WORD * (1 + slot + slot // 8)


def tag_offset(slot: int) -> int:
    return HEADER_BYTES + slot // 8 * 9 * WORD + slot % 8


def record_bytes(slot_count: int) -> int:
    """Without the order of the added slots, which comes next."""
    return slot_offset(max(slot_count, 1) - 1) + WORD
