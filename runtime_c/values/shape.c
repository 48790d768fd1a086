#include "values/shape.h"

#include "memory/vector.h"
#include "values/utf8.h"

// Shapes are never freed, so data whose keys do not repeat must not make them without end.
enum { MOST_SEQUENCES = 1 << 15, LONGEST_KEY = 80, PLACE_COUNT = 2 * MOST_SEQUENCES };

const JtShape **jt_shapes;
JtShapeIndex **jt_shape_indexes;
JtKeys jt_shape_no_keys;

static JT_VECTOR(const JtShape *) shapes;
static JT_VECTOR(JtShapeIndex *) indexes;
static JtKeys *places[PLACE_COUNT];
static size_t sequence_count;

static uint32_t add(const JtShape *shape) {
    jt_vector_push(shapes, shape);
    jt_vector_push(indexes, NULL);
    jt_shapes = shapes.items;
    jt_shape_indexes = indexes.items;
    return shapes.count - 1;
}

void jt_shape_start(const JtShape **compiled, size_t count) {
    for (size_t i = 0; i < count; i++)
        add(compiled[i]);
}

JtShapeIndex *jt_shape_make_index(uint32_t number) {
    const JtShape *shape = jt_shapes[number];
    JtShapeIndex *index = memset(jt_reallocate(NULL, sizeof *index), 0, sizeof *index);
    JtArray *keys = &index->initial_keys;
    keys->header = (JtObject){.kind = JT_ARRAY, .mark = JT_MARK_EPOCHS, .extra = JT_STRING};
    keys->length = keys->capacity = shape->initial_count;
    keys->items = (JtPayload *)shape->keys;
    for (uint32_t slot = 0; slot < shape->slot_count; slot++) {
        uint32_t at = jt_table_hash_of(shape->keys[slot]);
        while (index->places[at % sizeof index->places])
            at++;
        index->places[at % sizeof index->places] = slot + 1;
    }
    return indexes.items[number] = index;
}

static JtStr *static_copy(JtStr *text) {
    if (text->size <= 1)
        return jt_str_new(text->bytes, text->size);
    JtStr *copy = jt_reallocate(NULL, sizeof(JtStr) + text->size + JT_OVERREAD);
    size_t length = jt_utf8_count(text->bytes, text->size);
    *copy = (JtStr){{.kind = JT_STRING, .mark = JT_MARK_EPOCHS}, text->size, length, (char *)(copy + 1)};
    memcpy(copy + 1, text->bytes, text->size + JT_OVERREAD);
    return copy;
}

JtKeys *jt_shape_extend_slow(JtKeys *keys, const char *bytes, size_t size) {
    if (size > LONGEST_KEY || keys->count == JT_MAP_SLOT_LIMIT)
        return NULL;
    char padded[LONGEST_KEY + JT_OVERREAD] = {0};
    JtStr key = {.size = size, .bytes = memcpy(padded, bytes, size)};
    size_t at = jt_table_hash_string(&key) + ((uintptr_t)keys * 0x9E3779B97F4A7C15 >> 40);
    for (; places[at %= PLACE_COUNT]; at++)
        if (places[at]->before == keys && jt_str_equal(places[at]->last, &key))
            return keys->likely_next = places[at];

    if (sequence_count == MOST_SEQUENCES)
        return NULL;
    for (JtKeys *earlier = keys; earlier->count; earlier = earlier->before)
        if (jt_str_equal(earlier->last, &key))
            return NULL;
    sequence_count++;
    places[at] = jt_reallocate(NULL, sizeof(JtKeys));
    *places[at] = (JtKeys){.before = keys, .last = static_copy(&key), .count = keys->count + 1};
    return keys->likely_next = places[at];
}

uint32_t jt_shape_of(JtKeys *keys) {
    if (!keys->shape) {
        JtShape *shape = jt_reallocate(NULL, sizeof(JtShape) + keys->count * sizeof(JtStr *));
        shape->slot_count = shape->initial_count = keys->count;
        for (JtKeys *earlier = keys; earlier->count; earlier = earlier->before)
            shape->keys[earlier->count - 1] = earlier->last;
        keys->shape = add(shape);
    }
    return keys->shape;
}
