// Finds one string in another.
#pragma once

#include "os/vectors.h"
#include "values/str.h"

int64_t jt_str_find_far(const JtStr *string, size_t from, const JtStr *part);

// The offset of the first `part` at or after byte `from`, or -1. What follows any string can be read.
static inline int64_t jt_str_find(const JtStr *string, size_t from, const JtStr *part) {
    if (part->size == 1) { // A separator is seldom far off.
        size_t left = string->size - from;
        uint32_t hits = jt_chunk_first(
            jt_chunk_bits(jt_chunk_at(string->bytes + from) == (signed char)*part->bytes), left);
        if (hits || left <= JT_CHUNK)
            return hits ? (int64_t)from + __builtin_ctz(hits) : -1;
    }
    return jt_str_find_far(string, from, part);
}
