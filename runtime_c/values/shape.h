// Shapes by number: first the compiler's, then those made for the records of loaded models.
#pragma once

#include "values/array.h"
#include "values/table.h"

enum { JT_MAP_SLOT_LIMIT = 64 };

typedef struct JtShape {
    uint32_t slot_count;
    uint32_t initial_count; // The slots that are filled from the start.
    JtStr *keys[];          // Static strings.
} JtShape;

extern const JtShape **jt_shapes;

void jt_shape_start(const JtShape **compiled, size_t count);

// What a shape gets when a computed key is first sought in it, or a loop first walks it.
typedef struct {
    uint8_t places[4 * JT_MAP_SLOT_LIMIT]; // By the hash of a key: its slot plus one. Zero is empty.
    JtArray initial_keys;                  // Nobody may change it.
} JtShapeIndex;

extern JtShapeIndex **jt_shape_indexes;
JT_SLOW JtShapeIndex *jt_shape_make_index(uint32_t shape);

static inline JtShapeIndex *jt_shape_index(uint32_t shape) {
    return JT_LIKELY(jt_shape_indexes[shape]) ? jt_shape_indexes[shape] : jt_shape_make_index(shape);
}

// The slot of a key, or -1.
static inline int jt_shape_slot(uint32_t shape, JtStr *key) {
    const JtShapeIndex *index = jt_shape_index(shape);
    for (uint32_t hash = jt_table_hash_of(key), at = hash, place;
         (place = index->places[at % sizeof index->places]); at++) {
        const JtStr *known = index->initial_keys.items[place - 1].string; // The reserved keys follow.
        if (known == key || (known->header.info == hash && jt_str_same_text(known, key)))
            return place - 1;
    }
    return -1;
}

// The same with no call, if the key is short and has its own place. Otherwise -1.
static inline int jt_shape_likely_slot(uint32_t shape, const JtStr *key) {
    const JtShapeIndex *index = jt_shape_indexes[shape];
    int slot = index ? index->places[key->header.info % sizeof index->places] - 1 : -1;
    return slot >= 0 && jt_str_is_plainly_same(index->initial_keys.items[slot].string, key) ? slot : -1;
}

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

// NULL if the key is repeated, or the sequence is not worth a shape. A word past the key must be readable.
static inline JtKeys *jt_shape_extend(JtKeys *keys, const char *bytes, size_t size) {
    JtKeys *next = keys->likely_next;
    if (JT_LIKELY(next && next->last->size == size && jt_bytes_are_same(next->last->bytes, bytes, size)))
        return next;
    return jt_shape_extend_slow(keys, bytes, size);
}

uint32_t jt_shape_of(JtKeys *keys);
