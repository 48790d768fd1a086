// Which load made a container. A load lists its containers in the order of their making, which costs a word
// each, and is remembered as long as any of them lives.
#pragma once

#include "memory/weak_list.h"
#include "values/builder.h"

typedef struct JtOrigin JtOrigin;

typedef struct {
    // Appends `file:line:column` of that container, or of its member if `key` is not absent. False if the
    // file had none.
    bool (*append_place)(JtOrigin *origin, size_t number, JtValue key, JtBuilder *out);
    void (*release)(JtOrigin *origin); // Frees what the reader's own part owns. It must not allocate.
} JtOriginClass;

// A reader puts this first in a larger description.
struct JtOrigin {
    JtWeakList containers;
    const JtOriginClass *class;
    uint32_t *numbers; // A hash table of each container's number plus one, made when it is first needed.
    size_t number_mask;
};

// All of its `size` bytes start as zero. The collector must pause from here until jt_origin_finish.
void *jt_origin_new(const JtOriginClass *class, size_t size);
void jt_origin_finish(JtOrigin *origin); // Also after a failure. From then on the collector owns it.

static inline void jt_origin_note(JtOrigin *origin, JtValue container) {
    jt_vector_push(origin->containers.members, container.as.object);
}

// NULL for anything that no load made. The origin lasts only while the caller keeps the container alive.
JtOrigin *jt_origin_of(JtValue container, size_t *number);

bool jt_origin_append_place(JtBuilder *out, JtValue container, JtValue key);
