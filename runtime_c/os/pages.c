#include "os/pages.h"

#include "os/process.h"

#include <malloc.h>
#include <stdlib.h>
#include <sys/mman.h>

enum { PAGE_BYTES = 4096 };

void *jt_pages_map_aligned(size_t size) {
    char *area = mmap(NULL, 2 * size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (area == MAP_FAILED)
        jt_process_out_of_memory();
    // Keep the top of the area: the next mapping lands just below, and the kernel joins the two.
    char *chunk = (char *)(((uintptr_t)area + size) & -(uintptr_t)size);
    munmap(area, chunk - area);
    if (chunk != area + size)
        munmap(chunk + size, area + size - chunk);
    return chunk;
}

void jt_pages_prefer_huge(void *start, size_t size) {
    madvise((void *)((uintptr_t)start & -(uintptr_t)PAGE_BYTES), size, MADV_HUGEPAGE);
}

#ifdef __GLIBC__
void jt_pages_keep_freed(int block_size, int kept_size) {
    mallopt(M_MMAP_THRESHOLD, block_size);
    mallopt(M_TRIM_THRESHOLD, kept_size);
}

void *jt_pages_reuse(size_t *size) { return (void)size, NULL; }
void jt_pages_free(void *block) { free(block); }
bool jt_pages_suits(void *block, size_t size) { return (void)block, (void)size, false; }
#else
// musl gives every large block back to the kernel at once, so we keep some, in classes an eighth apart.
typedef struct Kept {
    struct Kept *next;
} Kept;

static Kept *kept[64][8];
static size_t largest_kept, room_to_keep;

void jt_pages_keep_freed(int block_size, int kept_size) {
    // glibc counts only the free pages at the top of its heap, so it keeps more than this.
    largest_kept = block_size, room_to_keep = 2 * (size_t)kept_size;
}

static int step_bits_of(size_t size) { return 60 - __builtin_clzll(size); }
static Kept **class_of(size_t size) { return &kept[step_bits_of(size)][size >> step_bits_of(size) & 7]; }

void *jt_pages_reuse(size_t *size) {
    if (*size > largest_kept)
        return NULL;
    *size = ((*size - 1) | (((size_t)1 << step_bits_of(*size)) - 1)) + 1;
    Kept **class = class_of(*size), *block = *class;
    if (block) {
        *class = block->next;
        room_to_keep += malloc_usable_size(block);
    }
    return block;
}

// One that shrank would be kept in a class that nobody asks for.
bool jt_pages_suits(void *block, size_t size) {
    size_t room = malloc_usable_size(block);
    return room <= largest_kept && size <= room && size >= room / 2;
}

static void free_all_kept(void) {
    for (Kept **class = kept[0]; class < kept[0] + sizeof kept / sizeof(Kept *); class ++)
        for (Kept *block; (block = *class); free(block)) {
            *class = block->next;
            room_to_keep += malloc_usable_size(block);
        }
}

void jt_pages_free(void *block) {
    size_t size = malloc_usable_size(block);
    if (size > largest_kept) {
        free(block);
        return;
    }
    if (size > room_to_keep) // The program has moved on to other sizes.
        free_all_kept();
    room_to_keep -= size;
    ((Kept *)block)->next = *class_of(size);
    *class_of(size) = block;
}
#endif
