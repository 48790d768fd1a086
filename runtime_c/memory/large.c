#include "memory/large.h"

#include "memory/heap.h"
#include "memory/vector.h"
#include "os/pages.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    size_t size;
    size_t position; // In `objects`.
    size_t padding;  // What follows the object's header is then aligned for vector instructions.
} Large;

// The old objects come first. A collection looks only at those from `first_candidate` on.
static JT_VECTOR(Large *) objects;
static size_t old_count, first_candidate;

static JtObject *object_of(Large *large) { return (JtObject *)(large + 1); }

void *jt_large_allocate(size_t size) {
    size_t whole = sizeof(Large) + size + JT_OVERREAD;
    Large *large = jt_pages_reuse(&whole) ?: jt_reallocate_to_fill(NULL, whole);
    *large = (Large){.size = size, .position = objects.count};
    jt_vector_push(objects, large);
    jt_heap.young_bytes += size;
    return object_of(large);
}

void *jt_large_resize(void *object, size_t size) {
    Large *large = (Large *)object - 1;
    size_t whole = sizeof(Large) + size + JT_OVERREAD;
    if (!jt_pages_suits(large, whole))
        large = jt_reallocate(large, whole);
    *(large->position < old_count ? &jt_heap.old_bytes : &jt_heap.young_bytes) += size - large->size;
    large->size = size;
    objects.items[large->position] = large;
    return object_of(large);
}

static int by_address(const void *left, const void *right) {
    uintptr_t a = *(const uintptr_t *)left, b = *(const uintptr_t *)right;
    return (a > b) - (a < b);
}

void jt_large_index(bool full) {
    first_candidate = full ? 0 : old_count;
    if (objects.count > first_candidate)
        qsort(objects.items + first_candidate, objects.count - first_candidate, sizeof(Large *), by_address);
}

JtObject *jt_large_find(uintptr_t address) {
    size_t low = first_candidate, high = objects.count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        Large *large = objects.items[middle];
        uintptr_t start = (uintptr_t)object_of(large);
        if (address < start)
            high = middle;
        else if (address > start + large->size)
            low = middle + 1;
        else
            return object_of(large);
    }
    return NULL;
}

void jt_large_sweep(uint8_t epoch) {
    size_t kept = first_candidate;
    for (size_t i = first_candidate; i < objects.count; i++) {
        Large *large = objects.items[i];
        if (object_of(large)->mark & epoch) {
            jt_heap.old_bytes += large->size;
            large->position = kept;
            objects.items[kept++] = large;
            continue;
        }
        if (jt_heap.stress)
            explicit_bzero(object_of(large), large->size);
        jt_pages_free(large);
    }
    objects.count = old_count = kept;
}
