// A growing text buffer, as a C programmer who cares about speed would write it.
#pragma once

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    char *bytes;
    size_t length;
    size_t capacity;
} Buffer;

static inline void append_bytes(Buffer *out, const char *bytes, size_t count) {
    if (out->length + count > out->capacity) {
        out->capacity = 2 * (out->length + count);
        out->bytes = realloc(out->bytes, out->capacity);
    }
    memcpy(out->bytes + out->length, bytes, count);
    out->length += count;
}

// Once this is inlined, the length of a literal is a constant.
static inline void append(Buffer *out, const char *text) { append_bytes(out, text, strlen(text)); }

static inline void append_integer(Buffer *out, int64_t value) {
    char digits[20];
    char *end = digits + sizeof digits;
    char *start = end;
    uint64_t rest = value < 0 ? -(uint64_t)value : (uint64_t)value;
    do {
        *--start = '0' + rest % 10;
        rest /= 10;
    } while (rest != 0);
    if (value < 0)
        *--start = '-';
    append_bytes(out, start, end - start);
}
