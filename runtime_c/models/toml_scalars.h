// TOML's strings, numbers, booleans and dates. A function that fails throws, and returns NULL or absent.
#pragma once

#include "models/reading.h"

typedef struct {
    const JtReading *reading;
    const char *at, *end;
    JtBuilder text;
} JtTomlCursor;

static inline int jt_toml_peek(const JtTomlCursor *cursor) {
    return cursor->at < cursor->end ? (uint8_t)*cursor->at : -1;
}

static inline bool jt_toml_is_control(uint8_t byte) { return (byte < ' ' && byte != '\t') || byte == 0x7F; }

JtStr *jt_toml_string(JtTomlCursor *cursor, bool may_span_lines); // It stands at the first quote.
JtValue jt_toml_plain_value(JtTomlCursor *cursor);
JT_SLOW JtValue jt_toml_expected(const JtTomlCursor *cursor, const char *wanted);
