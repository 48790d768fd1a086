#include "os/stack.h"

#include "os/process.h"
#include "os/sanitizer.h"

#include <sys/mman.h>
#include <sys/resource.h>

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

// Calls `function` with the stack pointer at `top`. Not every C library has `makecontext`. The frame says
// that it has no caller, which is where a debugger stops.
_Noreturn void jt_stack_switch(void *top, void (*function)(void));
__asm__(".pushsection .text\n"
        ".type jt_stack_switch, %function\n"
        ".globl jt_stack_switch\n"
        ".hidden jt_stack_switch\n"
        ".p2align 4\n"
        "jt_stack_switch: .cfi_startproc\n"
#ifdef __x86_64__
        ".cfi_undefined rip; mov %rdi, %rsp; xor %ebp, %ebp; call *%rsi; ud2\n"
#else
        ".cfi_undefined x30; mov sp, x0; mov x29, #0; blr x1; brk #0\n"
#endif
        ".cfi_endproc\n"
        ".size jt_stack_switch, . - jt_stack_switch\n"
        ".popsection");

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
    JT_LEAVING_FOR_STACK(stack, size);
    jt_stack_switch(top, arrive);
}
