// Immutable strings of UTF-8. A byte that is not valid UTF-8 is kept, and counts as one character.
//
// Every string of one byte is an element of jt_str_of_byte, so generated code compares those by address.
#pragma once

#include "memory/gc.h"
#include "values/value.h"

#include <string.h>

enum { JT_STR_IN_BUFFER = 1, JT_STR_INDEXED = 2 }; // A buffer can have the second too.
#define JT_STR_SIZE_LIMIT ((size_t)UINT32_MAX - 64)

struct JtStr {
    JtObject header;   // extra: the flags above. info: the hash, or 0 before it is known.
    uint32_t size;     // In bytes.
    uint32_t length;   // In characters. Equal to `size` when every character is one byte.
    const char *bytes; // Not terminated. They follow the string, or start a JtBuffer.
};

// Bytes shared by strings that are prefixes of each other. The string that ends at `used` may grow in place.
typedef struct {
    JtObject header;
    uint32_t used, capacity;
    char bytes[];
} JtBuffer;

// For a static string in the runtime, of two or more ASCII characters. The padding is JT_OVERREAD.
#define JT_STR_CONSTANT(text)                                                                                \
    {                                                                                                        \
        {.kind = JT_STRING, .mark = JT_MARK_EPOCHS}, sizeof(text) - 1, sizeof(text) - 1,                     \
            text "\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"                                                            \
    }

extern JtStr jt_str_of_byte[256];
extern JtStr jt_str_empty;

void jt_str_start(void);

JtStr *jt_str_new(const char *bytes, size_t size);
JtStr *jt_str_of_ascii(const char *bytes, size_t size);
JtStr *jt_str_from_c(const char *text);
JtStr *jt_str_copy(JtStr *string); // Unless it has one byte or none, the caller may still change the copy.
JtStr *jt_str_part(JtStr *string, size_t offset, size_t size);
JtStr *jt_str_over_buffer(JtBuffer *buffer, size_t length);
JtBuffer *jt_buffer_new(size_t capacity);

// The text with a terminator, for the operating system. Text with a zero byte gives "", which names nothing.
const char *jt_str_c_text(JtStr *text);

JtStr *jt_str_append(JtStr *left, JtStr *right);
// Joins strings and integers in one allocation.
JtStr *jt_str_concat(int64_t count, const JtValue *parts);

int64_t jt_str_compare(JtStr *left, JtStr *right);
bool jt_str_equal(JtStr *left, JtStr *right);

// The byte offset of character `index`, which may be the length.
size_t jt_str_offset(JtStr *string, size_t index);
JtStr *jt_str_character(JtStr *string, int64_t index);
int64_t jt_str_code(JtStr *character); // U+FFFD for a stray byte.

static inline JtBuffer *jt_str_buffer(JtStr *string) {
    return (JtBuffer *)(string->bytes - offsetof(JtBuffer, bytes));
}

// Short strings are compared a word at a time. What follows any string can be read.
static inline bool jt_str_same_text(const JtStr *a, const JtStr *b) {
    size_t size = a->size;
    if (size != b->size)
        return false;
    if (size - 1 >= 16)
        return memcmp(a->bytes, b->bytes, size) == 0;
    uint64_t x, y;
    memcpy(&x, a->bytes, 8);
    memcpy(&y, b->bytes, 8);
    if (size <= 8)
        return (x ^ y) << (64 - 8 * size) == 0;
    return x == y && memcmp(a->bytes + size - 8, b->bytes + size - 8, 8) == 0;
}

// Most strings are short, and a call of memcpy would cost more than the copy.
static inline void jt_copy_bytes(char *to, const char *from, size_t size) {
    if (size > 16) {
        memcpy(to, from, size);
    } else if (size >= 8) {
        memcpy(to, from, 8);
        memcpy(to + size - 8, from + size - 8, 8);
    } else if (size >= 4) {
        memcpy(to, from, 4);
        memcpy(to + size - 4, from + size - 4, 4);
    } else if (size) {
        to[0] = from[0];
        to[size / 2] = from[size / 2];
        to[size - 1] = from[size - 1];
    }
}
