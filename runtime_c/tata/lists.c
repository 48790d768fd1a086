// Every list is a mixed array. Given anything else in place of one, most of these give null.
#include "tata.h"

static JtArray *new_list(int64_t capacity) { return jt_array_new(JT_ARRAY_MIXED, capacity); }

static void add_items(JtArray *to, JtArray *from, int64_t start, int64_t end) {
    for (int64_t i = start; i < end; i++)
        jt_array_push(to, jt_array_at(from, i));
}

JtArray *jt_tata_list(int64_t count, const JtValue *items) {
    JtArray *list = new_list(count ? count : 4);
    for (int64_t i = 0; i < count; i++)
        jt_array_push(list, items[i]);
    return list;
}

JtArray *jt_tata_range(JtValue first_value, JtValue last_value) {
    int64_t first = jt_tata_integer(first_value), last = jt_tata_integer(last_value);
    if (jt_error_pending || first > last)
        return new_list(0);
    uint64_t span = (uint64_t)last - (uint64_t)first;
    if (span >= UINT32_MAX)
        return jt_error_raise("the range from %d to %d is too long for a list", first, last).as.array;
    JtArray *list = new_list(span + 1);
    for (uint64_t i = 0; i <= span; i++)
        list->items[i].integer = first + i;
    memset(jt_array_tags(list), JT_INT, span + 1);
    list->length = span + 1;
    return list;
}

int64_t jt_tata_size(JtValue list) { return list.tag == JT_ARRAY ? list.as.array->length : 0; }

// Gives -1 if it throws. `slack` is 1 where the position just past the end will do.
static int64_t position_in(JtValue list, JtValue position, int slack) {
    int64_t index = position.tag == JT_INT     ? position.as.integer
                    : position.tag == JT_ARRAY ? jt_tata_size(position)
                                               : jt_tata_integer(position);
    if (!jt_error_pending && (index < 0 || index >= list.as.array->length + slack))
        jt_error_raise("position %d is outside a list of size %d", index, list.as.array->length);
    return jt_error_pending ? -1 : index;
}

static int64_t item_position(JtValue list, JtValue position) {
    return list.tag == JT_ARRAY ? position_in(list, position, 0) : -1;
}

JtValue jt_tata_index(JtValue position, JtValue list) {
    int64_t index = item_position(list, position);
    return index < 0 ? jt_void() : jt_array_at(list.as.array, index);
}

JtValue jt_tata_remove(JtValue position, JtValue list) {
    int64_t index = item_position(list, position);
    if (index < 0)
        return jt_void();
    JtArray *array = list.as.array;
    JtValue item = jt_array_at(array, index);
    size_t later = --array->length - index;
    memmove(array->items + index, array->items + index + 1, later * sizeof(JtPayload));
    memmove(jt_array_tags(array) + index, jt_array_tags(array) + index + 1, later);
    return item;
}

JtValue jt_tata_replace(JtValue position, JtValue list, JtValue item) {
    int64_t index = item_position(list, position);
    if (index < 0)
        return jt_void();
    JtValue old = jt_array_at(list.as.array, index);
    jt_array_store(list.as.array, index, item);
    return old;
}

JtValue jt_tata_subrange(JtValue from, JtValue to, JtValue list) {
    if (list.tag != JT_ARRAY)
        return jt_void();
    int64_t start = position_in(list, from, 1), end = position_in(list, to, 1);
    if (jt_error_pending)
        return jt_absent();
    if (start > end)
        return jt_error_raise("the range starts at %d, after its end at %d", start, end);
    JtArray *part = new_list(end - start);
    add_items(part, list.as.array, start, end);
    return jt_array(part);
}

JtValue jt_tata_union(JtValue first, JtValue second) {
    if (first.tag != JT_ARRAY || second.tag != JT_ARRAY)
        return first.tag == JT_ARRAY ? first : second.tag == JT_ARRAY ? second : jt_void();
    JtArray *both = new_list(jt_tata_size(first) + jt_tata_size(second));
    add_items(both, first.as.array, 0, jt_tata_size(first));
    add_items(both, second.as.array, 0, jt_tata_size(second));
    return jt_array(both);
}

static JtValue select_by_presence(JtArray *items, JtArray *others, bool is_wanted_there) {
    JtArray *kept = new_list(4);
    for (int64_t i = 0; i < items->length && !jt_error_pending; i++) {
        int64_t at = 0;
        while (at < others->length && !jt_error_pending &&
               !jt_tata_equal(jt_array_at(items, i), jt_array_at(others, at)))
            at++;
        if ((at < others->length) == is_wanted_there)
            jt_array_push(kept, jt_array_at(items, i));
    }
    return jt_array(kept);
}

JtValue jt_tata_overlap(JtValue first, JtValue second) {
    return first.tag == JT_ARRAY && second.tag == JT_ARRAY
               ? select_by_presence(first.as.array, second.as.array, true)
               : jt_void();
}

JtValue jt_tata_difference(JtValue first, JtValue second) {
    if (first.tag != JT_ARRAY || second.tag != JT_ARRAY)
        return first.tag == JT_ARRAY ? first : jt_void();
    return select_by_presence(first.as.array, second.as.array, false);
}
