// Text under construction. Templates render into one of these, with the fast paths inline.
#pragma once

#include "values/str.h"

// Generated code may write this far past `limit`, so that a short copy needs no exact size.
enum { JT_BUILDER_SLACK = 32 };

typedef struct {
    char *cursor, *limit;
    JtBuffer *buffer;
} JtBuilder;

void jt_builder_start(JtBuilder *builder, int64_t expected_size);
void jt_builder_grow(JtBuilder *builder, int64_t needed);
JtStr *jt_builder_finish(JtBuilder *builder);

static inline void jt_builder_reserve(JtBuilder *builder, size_t needed) {
    if (JT_UNLIKELY(builder->limit - builder->cursor < (ptrdiff_t)needed))
        jt_builder_grow(builder, needed);
}

static inline void jt_builder_bytes(JtBuilder *builder, const char *bytes, size_t size) {
    jt_builder_reserve(builder, size);
    jt_copy_bytes(builder->cursor, bytes, size);
    builder->cursor += size;
}

static inline void jt_builder_c_text(JtBuilder *builder, const char *text) {
    jt_builder_bytes(builder, text, strlen(text));
}

static inline size_t jt_builder_size(JtBuilder *builder) { return builder->cursor - builder->buffer->bytes; }

void jt_builder_string(JtBuilder *builder, JtStr *string);
void jt_builder_int(JtBuilder *builder, int64_t value);
void jt_builder_float(JtBuilder *builder, double value);
void jt_builder_code_point(JtBuilder *builder, uint32_t code);

// The string between two of `quote`, with `escaped_quote` for each that it holds.
void jt_builder_quoted(JtBuilder *builder, JtStr *string, char quote, const char *escaped_quote);

// How another language writes the shortest digits of a float. A whole one ends in `.0`.
typedef struct {
    int lowest_point, highest_point; // How many digits may stand before the point without an exponent.
    const char *exponent, *plus_sign;
    bool always_has_fraction; // Before an exponent too.
} JtFloatStyle;

void jt_builder_styled_float(JtBuilder *builder, double finite, const JtFloatStyle *style);
