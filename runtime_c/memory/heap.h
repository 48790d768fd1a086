// The memory under the collector: blocks of equal cells.
#pragma once

#include "memory/object.h"

enum {
    JT_GRANULE = 8,
    JT_EXACT_SIZE_LIMIT = 256, // Up to here each multiple of the granule has its own size class.
    JT_CELL_SIZE_LIMIT = 8192, // Larger objects are allocated one by one.
    JT_OVERREAD = 16,          // This many bytes after any object can be read.
};

// A run of free cells of one size. Generated code allocates from it inline.
typedef struct {
    char *cursor, *limit;
} JtAllocator;

extern JtAllocator jt_allocators[];

enum { JT_BLOCK_SIZE = 1 << 16 };

typedef struct JtBlock {
    struct JtBlock *next;
    char *cells_end;
    uint32_t cell_size;  // Zero while the block is unused.
    uint32_t live_cells; // How many bits of `marks` are set.
    char *young_end;     // Unmarked cells below this address are new; the other unmarked cells are free.
    uint64_t marks[JT_BLOCK_SIZE / JT_GRANULE / 64]; // A bit at the start of each old cell.
} JtBlock;

typedef struct {
    size_t young_bytes; // Handed out since the last collection.
    size_t young_budget;
    size_t old_bytes;
    bool stress; // Collect at every allocation, and overwrite what is freed.
    void (*after_marking)(bool full, uint8_t epoch); // It may be NULL.
} JtHeap;

extern JtHeap jt_heap;

static inline void jt_heap_note_survivor(JtObject *object) {
    if (object->mark & JT_MARK_LARGE)
        return;
    JtBlock *block = (JtBlock *)((uintptr_t)object & -(uintptr_t)JT_BLOCK_SIZE);
    size_t granule = (uintptr_t)object % JT_BLOCK_SIZE / JT_GRANULE;
    block->marks[granule / 64] |= (uint64_t)1 << granule % 64;
    block->live_cells++;
}

// A cell of at least `size` bytes, up to JT_CELL_SIZE_LIMIT. It never collects.
void *jt_heap_allocate(size_t size);

// The steps of a collection, in order. A minor one skips jt_heap_forget_survivors.
void jt_heap_stop_allocating(void);
JtObject *jt_heap_find(uintptr_t address); // The allocated object that holds `address`, or NULL.
void jt_heap_forget_survivors(void);
void jt_heap_sweep(bool full);
