#include "values/array.h"

#include "memory/large.h"

#include <string.h>

static size_t storage_size(uint8_t mode, int64_t capacity) {
    return capacity * (mode == JT_BOOL ? 1 : sizeof(JtPayload) + (mode == JT_ARRAY_MIXED));
}

static JtPayload *new_storage(uint8_t mode, int64_t capacity) {
    return (JtPayload *)((JtObject *)jt_gc_new(JT_RAW, sizeof(JtObject) + storage_size(mode, capacity)) + 1);
}

JtArray *jt_array_new(uint8_t mode, int64_t capacity) {
    size_t size = storage_size(mode, capacity);
    bool fits_inline = sizeof(JtArray) + size <= JT_EXACT_SIZE_LIMIT;
    JtPayload *storage = fits_inline ? NULL : new_storage(mode, capacity);
    JtArray *array = jt_gc_new(JT_ARRAY, sizeof(JtArray) + (fits_inline ? size : 0));
    array->header.extra = mode;
    array->length = 0;
    array->capacity = capacity;
    array->items = fits_inline ? array->inline_items : storage;
    return array;
}

static inline void write_item(JtArray *array, int64_t index, JtValue value) {
    if (jt_array_mode(array) == JT_BOOL) {
        ((uint8_t *)array->items)[index] = (uint8_t)value.as.integer;
        return;
    }
    array->items[index] = value.as;
    if (jt_array_mode(array) == JT_ARRAY_MIXED)
        *jt_array_tag(array, index) = (uint8_t)value.tag;
    if (jt_is_pointer(value.tag))
        jt_gc_barrier(array);
}

static void copy_items(JtArray *to, const JtArray *from) {
    if (jt_array_mode(to) != jt_array_mode(from)) {
        for (int64_t i = 0; i < from->length; i++)
            write_item(to, i, jt_array_at(from, i));
    } else if (jt_array_mode(to) == JT_ARRAY_MIXED) {
        memcpy(to->items, from->items, from->length * sizeof(JtPayload));
        memcpy(jt_array_tag(to, from->length - 1), jt_array_tag(from, from->length - 1), from->length);
    } else {
        memcpy(to->items, from->items, storage_size(jt_array_mode(to), from->length));
    }
}

static void reshape(JtArray *array, uint8_t mode, int64_t capacity) {
    bool is_large = jt_array_storage(array) && jt_array_storage(array)->mark & JT_MARK_LARGE;
    if (is_large && !array->header.info &&
        mode == jt_array_mode(array)) { // Spares a copy, and the memory for it.
        JtObject *storage =
            jt_large_resize(jt_array_storage(array), sizeof(JtObject) + storage_size(mode, capacity));
        array->items = (JtPayload *)(storage + 1);
        uint8_t *last_tag = mode == JT_ARRAY_MIXED ? jt_array_tag(array, array->length - 1) : NULL;
        array->capacity = capacity;
        if (last_tag)
            memmove(jt_array_tag(array, array->length - 1), last_tag, array->length);
        return;
    }
    JtArray moved = {.header.extra = mode, .capacity = capacity, .items = new_storage(mode, capacity)};
    copy_items(&moved, array);
    array->header.extra = mode;
    array->header.info = 0;
    array->capacity = capacity;
    array->items = moved.items;
    jt_gc_barrier(array);
}

JtArray *jt_array_of(int64_t count, const JtValue *values) {
    uint8_t mode = count ? values[0].tag : JT_INT;
    for (int64_t i = 1; i < count; i++)
        if (values[i].tag != mode)
            mode = JT_ARRAY_MIXED;
    JtArray *array = jt_array_new(mode, count ? count : 4);
    for (int64_t i = 0; i < count; i++) {
        if (mode == JT_BOOL || mode == JT_ARRAY_MIXED)
            write_item(array, i, values[i]);
        else
            array->items[i] = values[i].as;
    }
    array->length = count;
    return array;
}

JtArray *jt_array_copy(JtArray *array) {
    JtArray *copy = jt_array_new(jt_array_mode(array), array->length);
    copy_items(copy, array);
    copy->length = array->length;
    return copy;
}

static inline bool accepts(JtArray *array, uint64_t tag) {
    return jt_array_mode(array) == tag || jt_array_mode(array) == JT_ARRAY_MIXED;
}

static inline int64_t item_size(const JtArray *array) {
    return jt_array_mode(array) == JT_BOOL ? 1 : sizeof(JtPayload);
}

static inline int64_t places_in_front(const JtArray *array) { return array->header.info / item_size(array); }

// Gives up that many places at the front, or takes them back. The length is the caller's.
static void move_start(JtArray *array, int64_t places) {
    array->items = (JtPayload *)((char *)array->items + places * item_size(array));
    array->header.info += places * item_size(array);
    array->capacity -= places;
}

void jt_array_reserve(JtArray *array, int64_t tag, int64_t count) {
    if (array->length == 0 && !accepts(array, tag)) {
        move_start(array, -places_in_front(array));
        if (jt_array_mode(array) == JT_BOOL)
            array->capacity /= sizeof(JtPayload);
        array->header.extra = tag;
    }
    uint8_t mode = accepts(array, tag) ? jt_array_mode(array) : JT_ARRAY_MIXED;
    int64_t needed = array->length + count, doubled = array->capacity < 4 ? 8 : array->capacity * 2 + 1;
    if (needed > array->capacity)
        reshape(array, mode, needed > doubled ? needed : doubled);
    else if (mode != jt_array_mode(array))
        reshape(array, mode, array->capacity);
}

void jt_array_push(JtArray *array, JtValue value) {
    if (JT_UNLIKELY(array->length == array->capacity || !accepts(array, value.tag)))
        jt_array_reserve(array, value.tag, 1);
    write_item(array, array->length++, value);
}

JtValue jt_array_load(JtArray *array, int64_t index) { return jt_array_at(array, index); }

void jt_array_store(JtArray *array, int64_t index, JtValue value) {
    if (!accepts(array, value.tag))
        reshape(array, JT_ARRAY_MIXED, array->capacity);
    write_item(array, index, value);
}

static void move_items(JtArray *array, int64_t to, int64_t from, int64_t count) {
    char *items = (char *)array->items;
    memmove(items + to * item_size(array), items + from * item_size(array), count * item_size(array));
    if (jt_array_mode(array) == JT_ARRAY_MIXED)
        memmove(jt_array_tag(array, to + count - 1), jt_array_tag(array, from + count - 1), count);
}

enum { MOST_PLACES_IN_FRONT = UINT32_MAX / sizeof(JtPayload) };

// As many places as there are elements, so that the copy is paid for before the next one.
static void make_room_in_front(JtArray *array) {
    int64_t places = array->length < MOST_PLACES_IN_FRONT - 4 ? array->length + 4 : MOST_PLACES_IN_FRONT;
    if (array->capacity < array->length + 2 * places)
        reshape(array, jt_array_mode(array), array->capacity + places);
    move_items(array, places, 0, array->length);
    move_start(array, places);
}

void jt_array_insert(JtArray *array, int64_t index, JtValue value) {
    bool is_near_front = index < array->length - index;
    jt_array_reserve(array, value.tag, !is_near_front);
    if (is_near_front) {
        if (!array->header.info)
            make_room_in_front(array);
        move_start(array, -1);
        move_items(array, 0, 1, index);
    } else {
        move_items(array, index + 1, index, array->length - index);
    }
    array->length++;
    write_item(array, index, value);
}

void jt_array_remove(JtArray *array, int64_t index) {
    int64_t later = --array->length - index;
    if (index >= later) {
        move_items(array, index, index + 1, later);
        return;
    }
    if (places_in_front(array) == MOST_PLACES_IN_FRONT) {
        move_start(array, -MOST_PLACES_IN_FRONT);
        move_items(array, 0, MOST_PLACES_IN_FRONT, array->length + 1);
    }
    move_items(array, 1, 0, index);
    move_start(array, 1);
}
