// Shapes by number: first the compiler's, then those made for the records of loaded models.
#pragma once

#include "values/str.h"

enum { JT_MAP_SLOT_LIMIT = 64 };

typedef struct JtShape {
    uint32_t slot_count;
    uint32_t initial_count; // The slots that are filled from the start.
    JtStr *keys[];          // Static strings.
} JtShape;

extern const JtShape **jt_shapes;

void jt_shape_start(const JtShape **compiled, size_t count);

// A sequence of distinct keys. Sequences with the same start share it, as in a trie, and are never freed.
typedef struct JtKeys {
    struct JtKeys *before;
    struct JtKeys *likely_next; // Records come in runs, so this nearly always spares the hash table.
    JtStr *last;
    uint32_t count;
    uint32_t shape; // Zero until it is needed.
} JtKeys;

extern JtKeys jt_shape_no_keys;

JtKeys *jt_shape_extend_slow(JtKeys *keys, const char *bytes, size_t size);

// NULL if the key is repeated, or the sequence is not worth a shape.
static inline JtKeys *jt_shape_extend(JtKeys *keys, const char *bytes, size_t size) {
    JtKeys *next = keys->likely_next;
    if (JT_LIKELY(next && next->last->size == size && memcmp(next->last->bytes, bytes, size) == 0))
        return next;
    return jt_shape_extend_slow(keys, bytes, size);
}

uint32_t jt_shape_of(JtKeys *keys);
