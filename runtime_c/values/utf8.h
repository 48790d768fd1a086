// UTF-8 that tolerates invalid bytes: each is a character of its own.
#pragma once

#include "values/value.h"

#include <string.h>

static inline bool jt_utf8_is_continuation(char byte) { return (byte & 0xC0) == 0x80; }

size_t jt_utf8_wide_width(const char *bytes, size_t available);

// How many bytes the character at `bytes` has.
static inline size_t jt_utf8_width(const char *bytes, size_t available) {
    return JT_LIKELY((uint8_t)*bytes < 0x80) ? 1 : jt_utf8_wide_width(bytes, available);
}

// For up to 16 bytes. It reads none beyond them.
static inline bool jt_utf8_is_short_ascii(const char *bytes, size_t size) {
    uint64_t first = 0, last = 0;
    if (size >= 8) {
        memcpy(&first, bytes, 8);
        memcpy(&last, bytes + size - 8, 8);
    } else if (size >= 4) {
        memcpy(&first, bytes, 4);
        memcpy(&last, bytes + size - 4, 4);
    } else if (size) {
        first = (uint8_t)(bytes[0] | bytes[size / 2] | bytes[size - 1]);
    }
    return !((first | last) & 0x8080808080808080);
}

size_t jt_utf8_count(const char *bytes, size_t size);

// `width` comes from jt_utf8_width. An invalid byte gives -1.
int32_t jt_utf8_decode(const char *bytes, size_t width);

// Gives the character at `*at`, or -1 for an invalid byte, and moves past it.
static inline int32_t jt_utf8_next(const char **at, const char *end) {
    if (JT_LIKELY((uint8_t)(**at) < 0x80))
        return *(*at)++;
    size_t width = jt_utf8_wide_width(*at, end - *at);
    *at += width;
    return jt_utf8_decode(*at - width, width);
}

const char *jt_utf8_find_invalid(const char *bytes, size_t size); // NULL if all is valid.

// The size of the byte-order mark that the text starts with, or 0.
static inline size_t jt_utf8_mark_size(const char *bytes, size_t size) {
    return size >= 3 && memcmp(bytes, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
}

static inline bool jt_utf8_is_surrogate(uint32_t code) { return code - 0xD800 < 0x800; }

// If the two are a surrogate pair, replaces the first by their character.
static inline bool jt_utf8_join_surrogates(uint32_t *high, uint32_t low) {
    bool is_pair = *high - 0xD800 < 0x400 && low - 0xDC00 < 0x400;
    if (is_pair)
        *high = 0x10000 + ((*high - 0xD800) << 10) + (low - 0xDC00);
    return is_pair;
}

// Writes up to four bytes, and returns their end.
char *jt_utf8_encode(char *out, uint32_t code);
