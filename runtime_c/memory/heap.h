// The memory under the collector: blocks of equal cells, and large objects.
#pragma once

#include "memory/gc.h"

enum { JT_BLOCK_SIZE = 1 << 16 };

typedef struct JtBlock {
    struct JtBlock *next;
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

// The steps of a collection, in order. A minor one skips jt_heap_forget_survivors.
void jt_heap_stop_allocating(bool full);
JtObject *jt_heap_find(uintptr_t address); // The allocated object that holds `address`, or NULL.
void jt_heap_forget_survivors(void);
void jt_heap_sweep(bool full, uint8_t epoch);
