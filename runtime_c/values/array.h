// Arrays. While all elements have one tag, the array stores it once, as its mode.
//
// Booleans then take a byte each, and anything else a word. The first element of another kind makes
// the array mixed for good: a word for each element, followed by a byte for each tag.
//
// To drop its first element, an array gives up the first place of its storage. The tags run backwards from
// the end of the capacity, so that they then stay where they are too.
#pragma once

#include "memory/gc.h"
#include "values/value.h"

enum { JT_ARRAY_MIXED = JT_ABSENT };

struct JtArray {
    // extra: the mode. An empty array takes the mode of what is pushed next.
    // info: how many bytes of the storage lie unused before `items`.
    JtObject header;
    int64_t length, capacity;
    JtPayload *items; // In `inline_items`, or in the body of a raw object.
    JtPayload inline_items[];
};

static inline uint8_t jt_array_mode(const JtArray *array) { return array->header.extra; }
static inline uint8_t *jt_array_tag(const JtArray *array, int64_t index) {
    return (uint8_t *)(array->items + array->capacity) + array->capacity - 1 - index;
}

// NULL if the elements are inline.
static inline JtObject *jt_array_storage(const JtArray *array) {
    char *start = (char *)array->items - array->header.info;
    return start == (char *)array->inline_items ? NULL : (JtObject *)start - 1;
}

static inline JtValue jt_array_at(const JtArray *array, int64_t index) {
    uint8_t mode = jt_array_mode(array);
    if (mode == JT_BOOL)
        return jt_bool(((uint8_t *)array->items)[index]);
    return (JtValue){mode == JT_ARRAY_MIXED ? *jt_array_tag(array, index) : mode, array->items[index]};
}

static inline JtArray *jt_array_without_room(void) {
    JtArray *array = jt_gc_allocate(sizeof *array);
    *array = (JtArray){{.kind = JT_ARRAY, .extra = JT_INT}, .items = array->inline_items};
    return array;
}

JtArray *jt_array_new(uint8_t mode, int64_t capacity);
JtArray *jt_array_of(int64_t count, const JtValue *values);
JtArray *jt_array_copy(JtArray *array);
void jt_array_reserve(JtArray *array, int64_t tag, int64_t count); // Room for that many more values.
void jt_array_push(JtArray *array, JtValue value);

// These trust the index.
JtValue jt_array_load(JtArray *array, int64_t index);
void jt_array_store(JtArray *array, int64_t index, JtValue value);
void jt_array_insert(JtArray *array, int64_t index, JtValue value);
void jt_array_remove(JtArray *array, int64_t index);
