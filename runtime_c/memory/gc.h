// The collector, as the rest of the runtime sees it.
//
// It traces, never moves an object, and has two generations. The stack and the roots are read
// conservatively, so a pointer held in a C local is safe. Two rules hold everywhere:
//  - Fill in a new object before allocating another.
//  - Call jt_gc_barrier when storing a pointer in an object, unless nothing was allocated after it.
// Every function that can return or grow an object may collect.
#pragma once

#include "memory/heap.h"
#include "memory/marking.h"

// All ones. Generated code reads it again after each call, and so holds no indexed pointer across one:
// see jtcc/llvm/pointers.py.
extern const uint64_t jt_gc_anchor_mask;

void *jt_gc_allocate_slow(size_t size);

// The memory is not cleared.
static inline void *jt_gc_allocate(size_t size) {
    size = (size + JT_GRANULE - 1) & -(size_t)JT_GRANULE;
    if (JT_LIKELY(size <= JT_EXACT_SIZE_LIMIT)) {
        JtAllocator *allocator = &jt_allocators[size / JT_GRANULE];
        char *cell = allocator->cursor;
        if (JT_LIKELY(cell != allocator->limit)) {
            allocator->cursor = cell + size;
            return cell;
        }
    }
    return jt_gc_allocate_slow(size);
}

// Allocates at least 16 bytes and fills in the header.
static inline void *jt_gc_new(JtTag kind, size_t size) {
    JtObject *object = jt_gc_allocate(size);
    *object = (JtObject){.kind = kind, .mark = size > JT_CELL_SIZE_LIMIT ? JT_MARK_LARGE : 0};
    return object;
}

void jt_gc_remember(JtObject *object);

static inline void jt_gc_barrier(void *object) {
    if (JT_UNLIKELY(((JtObject *)object)->watched))
        jt_gc_remember(object);
}

// Keeps alive whatever the word at `place` points to.
void jt_gc_add_root(void *place);

// The same for every word of a stack outside the heap. There can be one.
typedef struct {
    const void *start;
    size_t size;
} JtRootRange;
void jt_gc_add_root_range(JtRootRange (*in_use)(void));

// For a cache of addresses that keeps nothing alive. There can be one: a call replaces the last.
void jt_gc_clear_at_next_collection(void *start, size_t size);

// A pointer to what an object owns outside the heap does not keep it alive. This does, up to the call.
static inline void jt_gc_keep_alive(const void *object) { __asm__ volatile("" : : "r"(object) : "memory"); }

// Between these nothing is collected. They do not nest.
void jt_gc_pause(void);
void jt_gc_resume(void);

void jt_gc_start(void *stack_top, JtScanner *scanner);
void jt_gc_collect(void);
