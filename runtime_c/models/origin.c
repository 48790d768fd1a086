#include "models/origin.h"

#include "values/hint.h"

#include <stdlib.h>

enum { MOST_SEARCHED_IN_ORDER = 16 };

static void release(JtWeakList *list) {
    JtOrigin *origin = (JtOrigin *)list;
    origin->class->release(origin);
    free(origin->numbers);
}

void *jt_origin_new(const JtOriginClass *class, size_t size) {
    JtOrigin *origin = memset(jt_reallocate(NULL, size), 0, size);
    origin->class = class;
    origin->containers.release = release;
    return origin;
}

void jt_origin_finish(JtOrigin *origin) {
    jt_hint_place_in_model = jt_origin_append_place;
    jt_weak_list_register(&origin->containers);
}

static size_t hash_of(const JtObject *object) { return (uintptr_t)object * 0x9E3779B97F4A7C15 >> 32; }

static void index_containers(JtOrigin *origin) {
    size_t count = origin->containers.members.count, size = 1;
    while (size < 2 * count)
        size *= 2;
    origin->numbers = memset(jt_reallocate(NULL, size * sizeof(uint32_t)), 0, size * sizeof(uint32_t));
    origin->number_mask = size - 1;
    for (size_t number = 0; number < count; number++) {
        JtObject *object = origin->containers.members.items[number];
        size_t at = hash_of(object);
        while (object && origin->numbers[at & origin->number_mask])
            at++;
        if (object)
            origin->numbers[at & origin->number_mask] = number + 1;
    }
}

static bool has(JtOrigin *origin, const JtObject *object, size_t *number) {
    JtObject **members = origin->containers.members.items;
    if (origin->containers.members.count <= MOST_SEARCHED_IN_ORDER) {
        for (*number = 0; *number < origin->containers.members.count; ++*number)
            if (members[*number] == object)
                return true;
        return false;
    }
    if (!origin->numbers)
        index_containers(origin);
    for (size_t at = hash_of(object); origin->numbers[at & origin->number_mask]; at++)
        if (members[ *number = origin->numbers[at & origin->number_mask] - 1] == object)
            return true;
    return false;
}

// Questions come in runs about one model, or go through the models in order. So the search starts at the last
// hit.
JtOrigin *jt_origin_of(JtValue container, size_t *number) {
    static size_t latest;
    size_t count = container.tag == JT_ARRAY || container.tag == JT_MAP ? jt_weak_lists.count : 0;
    for (size_t step = 0; step < count; step++) {
        size_t index = (latest + step) % count;
        JtOrigin *origin = (JtOrigin *)jt_weak_lists.items[index];
        if (has(origin, container.as.object, number))
            return latest = index, origin;
    }
    return NULL;
}

bool jt_origin_append_place(JtBuilder *out, JtValue container, JtValue key) {
    size_t number;
    JtOrigin *origin = jt_origin_of(container, &number);
    bool is_found = origin && origin->class->append_place(origin, number, key, out);
    jt_gc_keep_alive(container.as.object);
    return is_found;
}
