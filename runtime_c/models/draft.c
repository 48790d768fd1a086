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
    JtStr *name = jt_str_from_c(key);
    if (jt_draft_key(draft, name->bytes, name->size))
        jt_draft_add(draft, value);
}
