#include "memory/vector.h"

#include "os/process.h"

#include <stdlib.h>

void *jt_reallocate(void *memory, size_t size) {
    memory = realloc(memory, size ? size : 1);
    if (!memory)
        jt_process_out_of_memory();
    return memory;
}
