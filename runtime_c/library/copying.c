// A deep copy. Each copy has the shape or the mode of its original, so inference can take it for that.
#include "library/library.h"

typedef struct {
    JtMap *copies;    // By the address of the original, which keeps what is shared or cyclic so.
    JtArray *shallow; // The copies that still hold originals.
} Copier;

static bool is_container(JtValue value) { return value.tag == JT_ARRAY || value.tag == JT_MAP; }

static JtValue copy_of(Copier *copier, JtValue original) {
    JtValue address = jt_int(original.as.bits), copy = jt_map_find(copier->copies, address);
    if (copy.tag != JT_ABSENT)
        return copy;
    copy = original.tag == JT_MAP ? jt_map(jt_map_copy(original.as.map))
                                  : jt_array(jt_array_copy(original.as.array));
    jt_map_put(copier->copies, address, copy);
    jt_array_push(copier->shallow, copy);
    return copy;
}

JtMap *jt_copying_deep(JtMap *original) {
    Copier copier = {jt_map_new(0), jt_array_new(JT_MAP, 8)};
    JtValue result = copy_of(&copier, jt_map(original)), key, value;
    while (copier.shallow->length) {
        JtValue copy = jt_array_at(copier.shallow, --copier.shallow->length);
        for (size_t cursor = 0; copy.tag == JT_MAP && jt_map_next(copy.as.map, &cursor, &key, &value);)
            if (is_container(value))
                jt_map_put(copy.as.map, key, copy_of(&copier, value));
        for (int64_t i = 0; copy.tag == JT_ARRAY && i < copy.as.array->length; i++)
            if (is_container(value = jt_array_at(copy.as.array, i)))
                jt_array_store(copy.as.array, i, copy_of(&copier, value));
    }
    jt_gc_keep_alive(original); // Or a copy could get the address of an original.
    return result.as.map;
}
