// Immutable strings of UTF-8. A byte that is not valid UTF-8 is kept, and counts as one character.
//
// Every string of one byte is an element of jt_str_of_byte, so generated code compares those by address.
#pragma once

#include "memory/gc.h"
#include "values/value.h"

#include <string.h>

enum { JT_STR_BORROWS = 1, JT_STR_INDEXED = 2, JT_BUFFER_GREW_IN_FRONT = 4 }; // A buffer has the last two.
#define JT_STR_SIZE_LIMIT ((size_t)UINT32_MAX - 64)

struct JtStr {
    JtObject header;   // extra: the flags above. info: the hash, or 0 before it is known.
    uint32_t size;     // In bytes.
    uint32_t length;   // In characters. Equal to `size` when every character is one byte.
    const char *bytes; // Not terminated. They follow the string, unless it borrows them.
};

// A string whose bytes lie in a buffer, or in a string that does not borrow.
typedef struct {
    JtStr string;
    JtObject *owner;
} JtBorrowingStr;

// Bytes that strings share. A string that ends at `used` may grow in place.
typedef struct {
    JtObject header; // info: how many bytes lie unused in front.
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
JtStr *jt_str_part_of_length(JtStr *string, size_t offset, size_t size, size_t length);
JtBuffer *jt_buffer_new(size_t capacity);

// The text with a terminator, for the operating system. Text with a zero byte gives "", which names nothing.
const char *jt_str_c_text(JtStr *text);

// `core`, with room for `before` and `after` more bytes, which the caller writes.
JtStr *jt_str_surround(JtStr *core, size_t before, size_t after, size_t length);

JtStr *jt_str_append(JtStr *left, JtStr *right);
// Joins strings and integers in one allocation.
JtStr *jt_str_concat(int64_t count, const JtValue *parts);

int64_t jt_str_compare(JtStr *left, JtStr *right);
bool jt_str_equal(JtStr *left, JtStr *right);

// The byte offset of character `index`, which may be the length.
size_t jt_str_offset(JtStr *string, size_t index);
JtStr *jt_str_character(JtStr *string, int64_t index);
int64_t jt_str_code(JtStr *character); // U+FFFD for a stray byte.

static inline JtObject *jt_str_owner(JtStr *string) {
    return string->header.extra & JT_STR_BORROWS ? ((JtBorrowingStr *)string)->owner : &string->header;
}

static inline JtStr *jt_str_inside(JtObject *owner, const char *bytes, size_t size, size_t length) {
    JtBorrowingStr *part = jt_gc_allocate(sizeof *part);
    *part = (JtBorrowingStr){{{.kind = JT_STRING, .extra = JT_STR_BORROWS}, size, length, bytes}, owner};
    return &part->string;
}

// For bytes in objects, after which more can be read. Short ones are compared a word at a time.
static inline bool jt_bytes_are_same(const char *a, const char *b, size_t size) {
    if (size - 1 >= 16)
        return memcmp(a, b, size) == 0;
    uint64_t x, y;
    memcpy(&x, a, 8);
    memcpy(&y, b, 8);
    if (size <= 8)
        return (x ^ y) << (64 - 8 * size) == 0;
    return x == y && memcmp(a + size - 8, b + size - 8, 8) == 0;
}

static inline bool jt_str_same_text(const JtStr *a, const JtStr *b) {
    return a->size == b->size && jt_bytes_are_same(a->bytes, b->bytes, a->size);
}

// The same with no call. Two long strings count only if they are one object.
static inline bool jt_str_is_plainly_same(const JtStr *a, const JtStr *b) {
    return a == b ||
           (a->size == b->size && a->size - 1 < 16 && jt_bytes_are_same(a->bytes, b->bytes, a->size));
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
