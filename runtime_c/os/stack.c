#include "os/stack.h"

#include "os/process.h"
#include "os/sanitizer.h"

#include <sys/mman.h>
#include <sys/resource.h>
#include <ucontext.h>

enum {
    SMALLEST_STACK = 12 << 20,
    // Room below the limit, for the runtime and for functions that cannot recurse and so do not check.
    STACK_RESERVE = 8 << 20,
};

static void (*entry)(void *top);
static void *top;

static size_t whole_pages(size_t size) { return size >> 16 << 16; }

// Under a limit on memory, most of it is left for the heap.
static size_t affordable(size_t size, int resource) {
    struct rlimit limit;
    if (getrlimit(resource, &limit) == 0 && size > limit.rlim_cur / 3)
        size = limit.rlim_cur / 3 > SMALLEST_STACK ? whole_pages(limit.rlim_cur / 3) : SMALLEST_STACK;
    return size;
}

static void arrive(void) {
    JT_ARRIVED_ON_STACK();
    entry(top);
}

void jt_stack_run(size_t size, void (*run)(void *top)) {
    size = affordable(affordable(size, RLIMIT_AS), RLIMIT_DATA);
    int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK;
    char *stack;
    while ((stack = mmap(NULL, size, PROT_READ | PROT_WRITE, flags, -1, 0)) == MAP_FAILED)
        if ((size = whole_pages(size / 2)) < SMALLEST_STACK)
            jt_process_out_of_memory();
    madvise(stack + size - STACK_RESERVE, STACK_RESERVE, MADV_NOHUGEPAGE);
    jt_process_stack_limit = stack + STACK_RESERVE;
    entry = run;
    top = stack + size;

    static ucontext_t context;
    getcontext(&context);
    context.uc_stack = (stack_t){.ss_sp = jt_process_stack_limit - STACK_RESERVE, .ss_size = size};
    makecontext(&context, arrive, 0);
    JT_LEAVING_FOR_STACK(stack, size);
    setcontext(&context);
    __builtin_unreachable();
}
