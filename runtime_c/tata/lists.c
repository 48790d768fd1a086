// The parts of the list words that generated code does not do itself.
#include "tata/tata.h"

// Like any array, it takes the mode of its first item.
static JtArray *new_list(int64_t capacity) { return jt_array_new(JT_INT, capacity); }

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
    list->length = span + 1;
    return list;
}

static int64_t position_up_to(JtValue position, int64_t last, int64_t size) {
    int64_t index = position.tag == JT_ARRAY ? position.as.array->length : jt_tata_integer(position);
    if (!jt_error_pending && (index < 0 || index > last))
        jt_error_raise("position %d is outside a list of size %d", index, size);
    return index;
}

int64_t jt_tata_position(JtValue position, int64_t size) { return position_up_to(position, size - 1, size); }

void jt_tata_remove_at(JtArray *list, int64_t index) { jt_array_remove(list, index); }

void jt_tata_push_rest(JtArray *target, JtArray *source) {
    uint8_t mode = jt_array_mode(target);
    int64_t count = source->length - 1;
    jt_array_reserve(target, mode, count);
    if (mode != jt_array_mode(source) || mode == JT_BOOL || mode == JT_ARRAY_MIXED) {
        for (int64_t i = 1; i <= count; i++)
            jt_array_push(target, jt_array_at(source, i));
        return;
    }
    memcpy(target->items + target->length, source->items + 1, count * sizeof(JtPayload));
    target->length += count;
    jt_gc_barrier(target);
}

JtArray *jt_tata_subrange(JtArray *list, JtValue from, JtValue to) {
    int64_t size = list->length, start = position_up_to(from, size, size),
            end = position_up_to(to, size, size);
    if (jt_error_pending)
        return NULL;
    if (start > end)
        return jt_error_raise("the range starts at %d, after its end at %d", start, end).as.array;
    JtArray *part = new_list(end - start);
    for (int64_t i = start; i < end; i++)
        jt_array_push(part, jt_array_at(list, i));
    return part;
}

JtArray *jt_tata_select_by_presence(JtArray *items, JtArray *others, bool is_wanted_there) {
    JtArray *kept = new_list(4);
    for (int64_t i = 0; i < items->length && !jt_error_pending; i++) {
        int64_t at = 0;
        while (at < others->length && !jt_error_pending &&
               !jt_tata_equal(jt_array_at(items, i), jt_array_at(others, at)))
            at++;
        if ((at < others->length) == is_wanted_there)
            jt_array_push(kept, jt_array_at(items, i));
    }
    return kept;
}
