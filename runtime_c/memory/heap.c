// There is no free list and no sweep over objects. The mark bits of a block say which cells are
// taken, and the allocator bumps a pointer through each gap between them.
#include "memory/heap.h"

#include "memory/vector.h"
#include "os/pages.h"
#include "os/sanitizer.h"

#include <string.h>

enum {
    CHUNK_SIZE = 2 << 20, // One huge page.
    EXACT_CLASSES = JT_EXACT_SIZE_LIMIT / JT_GRANULE,
    CLASS_COUNT = EXACT_CLASSES + 1 + 20, // Then four classes for each doubling.
    CLASS_SLACK = 16,
    POISON = 0xDB,
};

typedef struct {
    JtBlock *current;
    JtBlock *with_room;
} SizeClass;

JtHeap jt_heap;
JtAllocator jt_allocators[CLASS_COUNT];

static SizeClass classes[CLASS_COUNT];
static JtBlock *young_blocks; // Allocated from since the last collection.
static JtBlock *unused_blocks;
static JT_VECTOR(char *) chunks; // Sorted by address.
static char *fresh, *fresh_end;  // The part of the newest chunk that was never touched.

// A class above the exact ones is a round size plus a header. Rows of a matrix are then not a multiple of
// the cache line apart, which would crowd a column into a few of the cache's sets.
static size_t round_up_to_class(size_t size, size_t *class_index) {
    if (size <= JT_EXACT_SIZE_LIMIT) {
        *class_index = size / JT_GRANULE;
        return size;
    }
    size_t last = (size > JT_EXACT_SIZE_LIMIT + CLASS_SLACK ? size - CLASS_SLACK : size) - 1;
    int step_bits = 61 - __builtin_clzll(last);
    size_t steps = (last >> step_bits) + 1; // 5 to 8
    *class_index = EXACT_CLASSES + (step_bits - 6) * 4 + steps - 4;
    return (steps << step_bits) + CLASS_SLACK;
}

static char *cells_start(JtBlock *block) { return (char *)(block + 1); }

static size_t cell_count(JtBlock *block) {
    return (JT_BLOCK_SIZE - sizeof(JtBlock) - JT_OVERREAD) / block->cell_size;
}

static bool is_marked(JtBlock *block, char *cell) {
    size_t granule = (size_t)(cell - (char *)block) / JT_GRANULE;
    return block->marks[granule / 64] >> granule % 64 & 1;
}

static char *next_marked(JtBlock *block, char *cell, char *end) {
    if (!block->live_cells)
        return end;
    size_t granule = (size_t)(cell - (char *)block) / JT_GRANULE, word = granule / 64;
    uint64_t bits = block->marks[word] & ~(uint64_t)0 << granule % 64;
    while (!bits) {
        if (++word == sizeof block->marks / sizeof *block->marks)
            return end;
        bits = block->marks[word];
    }
    return (char *)block + (word * 64 + __builtin_ctzll(bits)) * JT_GRANULE;
}

static char *next_unmarked(JtBlock *block, char *cell, char *end) {
    while (cell < end && is_marked(block, cell))
        cell += block->cell_size;
    return cell;
}

static void add_chunk(void) {
    char *chunk = jt_pages_map_aligned(CHUNK_SIZE);
    if (chunks.count) // A small program should not pay for clearing a huge page.
        jt_pages_prefer_huge(chunk, CHUNK_SIZE);
    jt_vector_push(chunks, chunk);
    for (size_t i = chunks.count - 1; i > 0 && chunks.items[i - 1] > chunk; i--) {
        chunks.items[i] = chunks.items[i - 1];
        chunks.items[i - 1] = chunk;
    }
    fresh = chunk;
    fresh_end = chunk + CHUNK_SIZE;
}

static JtBlock *take_block(SizeClass *class, size_t cell_size) {
    JtBlock *block;
    if ((block = class->with_room)) {
        class->with_room = block->next;
    } else if ((block = unused_blocks)) {
        unused_blocks = block->next;
    } else {
        if (fresh == fresh_end)
            add_chunk();
        block = (JtBlock *)fresh;
        fresh += JT_BLOCK_SIZE;
        JT_FORBID_ACCESS(cells_start(block), fresh - cells_start(block));
    }
    block->cell_size = cell_size;
    block->cells_end = cells_start(block) + cell_count(block) * cell_size;
    block->young_end = cells_start(block);
    block->next = young_blocks;
    young_blocks = block;
    jt_heap.old_bytes -= block->live_cells * cell_size; // The sweep counts the block again.
    return block;
}

static bool take_gap(JtBlock *block, JtAllocator *allocator) {
    char *end = block->cells_end, *start = next_unmarked(block, block->young_end, end);
    if (start == end)
        return false;
    block->young_end = jt_heap.stress ? start + block->cell_size : next_marked(block, start, end);
    *allocator = (JtAllocator){start, block->young_end};
    JT_ALLOW_ACCESS(start, block->young_end - start + JT_OVERREAD);
    jt_heap.young_bytes += block->young_end - start;
    return true;
}

void *jt_heap_allocate(size_t size) {
    size_t index;
    size = round_up_to_class(size, &index);
    SizeClass *class = &classes[index];
    JtAllocator *allocator = &jt_allocators[index];
    while (allocator->cursor == allocator->limit && !(class->current && take_gap(class->current, allocator)))
        class->current = take_block(class, size);
    allocator->cursor += size;
    return allocator->cursor - size;
}

void jt_heap_stop_allocating(void) {
    for (size_t i = 0; i < CLASS_COUNT; i++) {
        if (classes[i].current)
            classes[i].current->young_end = jt_allocators[i].cursor;
        classes[i].current = NULL;
        jt_allocators[i] = (JtAllocator){0};
    }
}

static bool is_in_a_chunk(uintptr_t address) {
    uintptr_t chunk = address & -(uintptr_t)CHUNK_SIZE;
    size_t low = 0, high = chunks.count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if ((uintptr_t)chunks.items[middle] == chunk)
            return address < (uintptr_t)fresh || address >= (uintptr_t)fresh_end;
        if ((uintptr_t)chunks.items[middle] < chunk)
            low = middle + 1;
        else
            high = middle;
    }
    return false;
}

JtObject *jt_heap_find(uintptr_t address) {
    if (!is_in_a_chunk(address))
        return NULL;
    JtBlock *block = (JtBlock *)(address & -(uintptr_t)JT_BLOCK_SIZE);
    char *inside = (char *)address;
    if (!block->cell_size || inside < cells_start(block))
        return NULL;
    char *cell = inside - (uint32_t)(inside - cells_start(block)) % block->cell_size;
    // A free cell may hold dangling pointers, so it must never be traced.
    return is_marked(block, cell) || cell < block->young_end ? (JtObject *)cell : NULL;
}

void jt_heap_forget_survivors(void) {
    young_blocks = NULL;
    for (size_t i = 0; i < CLASS_COUNT; i++)
        classes[i].with_room = NULL;
    for (size_t i = 0; i < chunks.count; i++) {
        for (char *at = chunks.items[i]; at < chunks.items[i] + CHUNK_SIZE && at != fresh;
             at += JT_BLOCK_SIZE) {
            JtBlock *block = (JtBlock *)at;
            if (!block->cell_size)
                continue;
            memset(block->marks, 0, sizeof block->marks);
            block->live_cells = 0;
            block->next = young_blocks;
            young_blocks = block;
        }
    }
    jt_heap.old_bytes = 0;
}

static void poison_free_cells(JtBlock *block, char *end) {
    for (char *gap = cells_start(block), *gap_end; (gap = next_unmarked(block, gap, end)) < end;
         gap = gap_end) {
        gap_end = next_marked(block, gap, end);
        size_t size = gap_end - gap;
        size_t overread = gap == cells_start(block) ? 0 : JT_OVERREAD; // By the survivor before the gap.
        JT_ALLOW_ACCESS(gap, size);
        memset(gap, POISON, size);
        if (size > overread)
            JT_FORBID_ACCESS(gap + overread, size - overread);
    }
}

void jt_heap_sweep(bool full) {
    while (young_blocks) {
        JtBlock *block = young_blocks;
        young_blocks = block->next;
        if (jt_heap.stress)
            poison_free_cells(block, full ? block->cells_end : block->young_end);
        block->young_end = NULL;
        jt_heap.old_bytes += block->live_cells * block->cell_size;
        if (block->live_cells == 0) {
            block->cell_size = 0;
            block->next = unused_blocks;
            unused_blocks = block;
        } else if (block->live_cells < cell_count(block) * 3 / 4) { // Fuller ones have only tiny gaps.
            size_t index;
            round_up_to_class(block->cell_size, &index);
            block->next = classes[index].with_room;
            classes[index].with_room = block;
        }
    }
    jt_heap.young_bytes = 0;
}
