// UTF-8 that tolerates invalid bytes: each is a character of its own.
#pragma once

#include "value.h"

static inline bool jt_utf8_is_continuation(char byte) { return (byte & 0xC0) == 0x80; }

size_t jt_utf8_wide_width(const char *bytes, size_t available);

// How many bytes the character at `bytes` has.
static inline size_t jt_utf8_width(const char *bytes, size_t available) {
    return JT_LIKELY((uint8_t)*bytes < 0x80) ? 1 : jt_utf8_wide_width(bytes, available);
}

size_t jt_utf8_count(const char *bytes, size_t size);

// `width` comes from jt_utf8_width. An invalid byte gives -1.
int32_t jt_utf8_decode(const char *bytes, size_t width);

// Writes up to four bytes, and returns their end.
char *jt_utf8_encode(char *out, uint32_t code);
