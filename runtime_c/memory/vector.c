#include "memory/vector.h"

#include "os/pages.h"
#include "os/process.h"

#include <stdlib.h>

enum { SMALLEST_ON_HUGE_PAGES = 4 << 20 };

void *jt_reallocate(void *memory, size_t size) {
    memory = realloc(memory, size ? size : 1);
    if (!memory)
        jt_process_out_of_memory();
    return memory;
}

void *jt_reallocate_to_fill(void *memory, size_t size) {
    memory = jt_reallocate(memory, size);
    if (size >= SMALLEST_ON_HUGE_PAGES)
        jt_pages_prefer_huge(memory, size);
    return memory;
}
