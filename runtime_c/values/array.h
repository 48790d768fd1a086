// Arrays. While all elements have one tag, the array stores it once, as its mode.
//
// Booleans then take a byte each, and anything else a word. The first element of another kind makes
// the array mixed for good: a word for each element, followed by a byte for each tag.
#pragma once

#include "memory/gc.h"
#include "values/value.h"

enum { JT_ARRAY_MIXED = JT_ABSENT };

struct JtArray {
    JtObject header; // extra: the mode. An empty array takes the mode of what is pushed next.
    int64_t length, capacity;
    JtPayload *items; // `inline_items`, or the body of a raw object.
    JtPayload inline_items[];
};

static inline uint8_t jt_array_mode(const JtArray *array) { return array->header.extra; }
static inline uint8_t *jt_array_tags(const JtArray *array) {
    return (uint8_t *)(array->items + array->capacity);
}
static inline JtObject *jt_array_storage(const JtArray *array) { return (JtObject *)array->items - 1; }

static inline JtValue jt_array_at(const JtArray *array, int64_t index) {
    uint8_t mode = jt_array_mode(array);
    if (mode == JT_BOOL)
        return jt_bool(((uint8_t *)array->items)[index]);
    return (JtValue){mode == JT_ARRAY_MIXED ? jt_array_tags(array)[index] : mode, array->items[index]};
}

JtArray *jt_array_new(uint8_t mode, int64_t capacity);
JtArray *jt_array_of(int64_t count, const JtValue *values);
JtArray *jt_array_copy(JtArray *array);
void jt_array_reserve(JtArray *array, int64_t tag, int64_t count); // Room for that many more values.
void jt_array_push(JtArray *array, JtValue value);

// These trust the index.
JtValue jt_array_load(JtArray *array, int64_t index);
void jt_array_store(JtArray *array, int64_t index, JtValue value);
