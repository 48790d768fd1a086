#include "values/fixed.h"

#include "values/error.h"

JtPacked *jt_packed_new(int64_t length, int64_t item_size, int64_t holds_pointers) {
    JtPacked *array = jt_gc_new(JT_PACKED, sizeof(JtPacked) + length * item_size);
    array->header.extra = holds_pointers;
    array->length = length;
    memset(array->items, 0, length * item_size);
    return array;
}

JtPacked *jt_packed_of_string(JtStr *string) {
    JtPacked *array = jt_gc_new(JT_PACKED, sizeof(JtPacked) + string->size);
    array->length = string->size;
    jt_copy_bytes(array->items, string->bytes, string->size);
    return array;
}

void jt_packed_bad_index(int64_t index, int64_t length) {
    jt_error_raise("index %d is outside an array of length %d", index, length);
}

void jt_packed_bad_length(int64_t length) {
    jt_error_raise("an array cannot have the negative size %d", length);
}
