#include "models/draft.h"

#include <stdlib.h>

enum { MOST_VALUES_KEPT = 1 << 12 };

JtDraftValues jt_draft_values;

void jt_draft_begin_model(void) {
    jt_gc_pause();
    jt_draft_values.count = 0;
    jt_vector_push(jt_draft_values, jt_void()); // So that `items` is never null.
}

JtValue jt_draft_end_model(JtValue model) {
    if (jt_draft_values.capacity > MOST_VALUES_KEPT) {
        free(jt_draft_values.items);
        jt_draft_values = (JtDraftValues){0};
    }
    jt_gc_resume();
    return model;
}

static void put_in_order(JtMap *map, JtKeys *keys, const JtValue *values) {
    if (keys->count) {
        put_in_order(map, keys->before, values);
        jt_map_put(map, jt_string(keys->last), values[keys->count - 1]);
    }
}

bool jt_draft_hashed_key(JtDraft *draft, const char *bytes, size_t size) {
    if (!draft->hashed) {
        draft->hashed = jt_map_new(draft->keys->count + 1);
        put_in_order(draft->hashed, draft->keys, jt_draft_values.items + draft->first);
        jt_draft_values.count = draft->first;
    }
    draft->next_key = jt_str_new(bytes, size);
    return jt_map_find(draft->hashed, jt_string(draft->next_key)).tag == JT_ABSENT;
}

bool jt_draft_has_key(JtDraft *draft, JtStr *key) {
    if (draft->hashed)
        return jt_map_find(draft->hashed, jt_string(key)).tag != JT_ABSENT;
    JtKeys *keys = draft->keys;
    while (keys->count && !jt_str_equal(keys->last, key))
        keys = keys->before;
    return keys->count;
}

void jt_draft_add_named(JtDraft *draft, const char *key, JtValue value) {
    if (jt_draft_key(draft, key, strlen(key)))
        jt_draft_add(draft, value);
}

JtValue jt_draft_array(JtDraft *draft) {
    size_t count = jt_draft_values.count - draft->first;
    jt_draft_values.count = draft->first;
    return jt_array(count ? jt_array_of(count, jt_draft_values.items + draft->first)
                          : jt_array_new(JT_INT, 0));
}

JtValue jt_draft_map(JtDraft *draft) {
    if (draft->hashed)
        return jt_map(draft->hashed);
    jt_draft_values.count = draft->first;
    const JtValue *values = jt_draft_values.items + draft->first;
    return jt_map(jt_map_of_shape(jt_shape_of(draft->keys), draft->keys->count, values));
}
