#include "os/pages.h"

#include "os/process.h"

#include <malloc.h>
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

void jt_pages_keep_freed(int block_size, int kept_size) {
    mallopt(M_MMAP_THRESHOLD, block_size);
    mallopt(M_TRIM_THRESHOLD, kept_size);
}
