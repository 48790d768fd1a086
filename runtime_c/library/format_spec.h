// A format specification: [[fill]align][sign][z][#][0][width][grouping][.precision][type].
#pragma once

#include "values/str.h"

typedef struct {
    const char *function; // For errors, with `text`.
    JtStr *text;
    JtStr *fill;
    char align, sign, grouping, type; // Each is zero if it is not given.
    bool drops_negative_zero, is_alternate;
    int64_t width, precision; // The second is -1 if it is not given.
} JtFormatSpec;

bool jt_format_spec_read(const char *function, JtStr *text, bool is_for_number, JtFormatSpec *spec);
JtStr *jt_format_spec_refuse(const JtFormatSpec *spec, const char *reason); // Throws, and gives NULL.
