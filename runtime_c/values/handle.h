// Values of kinds that the core does not know, which may own something outside the collected heap.
#pragma once

#include "memory/gc.h"
#include "values/value.h"

// A language may put this first in a larger description.
typedef struct {
    void (*release)(void *resource); // Called when a handle that owns one has died. It must not allocate.
} JtHandleClass;

struct JtHandle {
    JtObject header; // info: how many parts it has.
    const JtHandleClass *class;
    void *resource;
    JtValue parts[];
};

JtValue jt_handle_new(const JtHandleClass *class, void *resource, size_t part_count, const JtValue *parts);

// From now on the collector releases its resource. It is about `size` bytes, which brings a collection
// nearer.
JtValue jt_handle_own(JtValue handle, size_t size);
