#include "values/handle.h"

#include "memory/heap.h"
#include "memory/vector.h"

typedef struct {
    JtHandle *handle;
    size_t size;
} Owner;

static JT_VECTOR(Owner) owners;
static size_t old_count; // Those that survived a collection come first.

JtValue jt_handle_new(const JtHandleClass *class, void *resource, size_t part_count, const JtValue *parts) {
    JtHandle *handle = jt_gc_new(JT_HANDLE, sizeof(JtHandle) + part_count * sizeof(JtValue));
    handle->header.info = part_count;
    handle->class = class;
    handle->resource = resource;
    for (size_t i = 0; i < part_count; i++)
        handle->parts[i] = parts[i];
    return (JtValue){JT_HANDLE, {.handle = handle}};
}

static void release_unmarked(bool full, uint8_t epoch) {
    size_t kept = full ? 0 : old_count;
    for (size_t i = kept; i < owners.count; i++) {
        Owner owner = owners.items[i];
        if (owner.handle->header.mark & epoch) {
            jt_heap.old_bytes += owner.size;
            owners.items[kept++] = owner;
        } else {
            owner.handle->class->release(owner.handle->resource);
        }
    }
    owners.count = old_count = kept;
}

JtValue jt_handle_own(JtValue handle, size_t size) {
    jt_heap.after_marking = release_unmarked;
    jt_heap.young_bytes += size;
    jt_vector_push(owners, ((Owner){handle.as.handle, size}));
    if (jt_heap.young_bytes >= jt_heap.young_budget) // Handles are small, so allocating would notice late.
        jt_gc_collect();
    return handle;
}
