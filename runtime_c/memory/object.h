// The header that every object starts with. Generated code knows it too (jtcc/llvm/layout.py).
#pragma once

#include "os/base.h"

typedef enum {
    JT_ABSENT, // No value: an empty slot, or a variable before its declaration. Zeroed memory is absent.
    JT_VOID,
    JT_NAN,
    JT_BOOL,
    JT_INT,
    JT_FLOAT,
    JT_STRING, // From here on, the payload points to an object of that kind.
    JT_ARRAY,
    JT_MAP,
    JT_FUNCTION,
    JT_CELL,
    JT_HANDLE,
    JT_TABLE, // From here on they are kinds of object, but never the tag of a value.
    JT_RAW,
    JT_RECORD,
    JT_PACKED,
} JtTag;

typedef struct {
    uint8_t kind;    // A JtTag.
    uint8_t mark;    // JtMarkBits; zero in a new object.
    uint8_t watched; // Old and not remembered yet: storing a pointer in it must call jt_gc_remember.
    uint8_t extra;   // The meaning of the last two depends on the kind.
    uint32_t info;
} JtObject;

typedef enum {
    JT_MARK_EPOCHS = 3, // Full collections alternate between the two bits. Static objects have both.
    JT_MARK_LARGE = 4,
    JT_MARK_PRINTING = 8,
} JtMarkBits;
