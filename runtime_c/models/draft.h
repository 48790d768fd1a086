// Arrays and maps under construction. Maps with the same keys in the same order get one shape.
//
// Drafts nest like brackets. The collector cannot see them, so it pauses between jt_draft_begin_model and
// jt_draft_end_model. Little is lost: nearly all that a reader allocates is part of its result.
#pragma once

#include "memory/vector.h"
#include "values/map.h"

typedef struct {
    size_t first; // Of its values in jt_draft_values.
    JtKeys *keys;
    JtMap *hashed; // Takes over once the keys are not worth a shape.
    JtStr *next_key;
} JtDraft;

typedef JT_VECTOR(JtValue) JtDraftValues;
extern JtDraftValues jt_draft_values;

void jt_draft_begin_model(void);
JtValue jt_draft_end_model(JtValue model);

static inline JtDraft jt_draft_new(void) { return (JtDraft){jt_draft_values.count, &jt_shape_no_keys, 0, 0}; }

bool jt_draft_hashed_key(JtDraft *draft, const char *bytes, size_t size);

// In a map, this comes before each value. It returns false if the key is repeated.
static inline bool jt_draft_key(JtDraft *draft, const char *bytes, size_t size) {
    JtKeys *more = draft->hashed ? NULL : jt_shape_extend(draft->keys, bytes, size);
    if (JT_UNLIKELY(!more))
        return jt_draft_hashed_key(draft, bytes, size);
    draft->keys = more;
    return true;
}

static inline void jt_draft_add(JtDraft *draft, JtValue value) {
    if (JT_UNLIKELY(draft->hashed))
        jt_map_put(draft->hashed, jt_string(draft->next_key), value);
    else
        jt_vector_push(jt_draft_values, value);
}

// Ask this first where a repeated key is no fault: offering one to jt_draft_key costs the map its shape.
bool jt_draft_has_key(JtDraft *draft, JtStr *key);

void jt_draft_add_named(JtDraft *draft, const char *key, JtValue value);

static inline JtValue jt_draft_array(JtDraft *draft) {
    size_t count = jt_draft_values.count - draft->first;
    jt_draft_values.count = draft->first;
    return jt_array(count ? jt_array_of(count, jt_draft_values.items + draft->first)
                          : jt_array_without_room());
}

static inline JtValue jt_draft_map(JtDraft *draft) {
    if (draft->hashed)
        return jt_map(draft->hashed);
    jt_draft_values.count = draft->first;
    uint32_t shape = draft->keys->shape ?: jt_shape_of(draft->keys);
    return jt_map(jt_map_full(shape, draft->keys->count, jt_draft_values.items + draft->first));
}
