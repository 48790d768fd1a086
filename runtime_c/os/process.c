#include "os/process.h"

#include "io/build_step.h"
#include "values/closure.h"
#include "values/error.h"
#include "values/program.h"
#include "os/sanitizer.h"
#include "io/stream.h"

#include <sys/mman.h>
#include <sys/resource.h>
#include <ucontext.h>
#include <unistd.h>

enum {
    SMALLEST_STACK = 12 << 20,
    // Room below the limit, for the runtime and for functions that cannot recurse and so do not check.
    STACK_RESERVE = 8 << 20,
};

char *jt_process_stack_limit;
int jt_process_argument_count;
char **jt_process_arguments;

void jt_process_exit(int code) { _exit(jt_build_step_finish(jt_stream_close_all() ? code : 1)); }

bool jt_process_has_stack(void) {
    bool has_room = (char *)__builtin_frame_address(0) > jt_process_stack_limit;
    if (!has_room)
        jt_error_stack_overflow();
    return has_room;
}

void jt_process_out_of_memory(void) {
    static const char message[] = "out of memory\n";
    jt_build_step_abandon();
    jt_stream_report(message, sizeof message - 1);
    jt_process_exit(1);
}

static void run_on_own_stack(void) {
    JT_ARRIVED_ON_STACK();
    jt_str_start();
    jt_table_start();
    jt_error_start();
    jt_stream_start();
    jt_shape_start(jt_running->shapes, jt_running->shape_count);
    for (size_t tag = 0; tag <= JT_FUNCTION; tag++)
        jt_gc_add_root(&jt_closure_homes[tag]);
    for (size_t i = 0; i < jt_running->root_count; i++)
        jt_gc_add_root(jt_running->roots[i]);

    jt_running->run();
    if (jt_error_pending)
        jt_error_report_uncaught();
    jt_process_exit(jt_error_pending);
}

static size_t whole_pages(size_t size) { return size >> 16 << 16; }

// Under a limit on memory, most of it is left for the heap.
static size_t affordable(size_t size, int resource) {
    struct rlimit limit;
    if (getrlimit(resource, &limit) == 0 && size > limit.rlim_cur / 3)
        size = limit.rlim_cur / 3 > SMALLEST_STACK ? whole_pages(limit.rlim_cur / 3) : SMALLEST_STACK;
    return size;
}

void jt_process_run(const JtProgram *program, int argument_count, char **arguments) {
    jt_running = program;
    jt_process_argument_count = argument_count;
    jt_process_arguments = arguments;

    size_t size = affordable(affordable(program->stack_bytes, RLIMIT_AS), RLIMIT_DATA);
    int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK;
    char *stack;
    while ((stack = mmap(NULL, size, PROT_READ | PROT_WRITE, flags, -1, 0)) == MAP_FAILED)
        if ((size = whole_pages(size / 2)) < SMALLEST_STACK)
            jt_process_out_of_memory();
    madvise(stack + size - STACK_RESERVE, STACK_RESERVE, MADV_NOHUGEPAGE);
    jt_process_stack_limit = stack + STACK_RESERVE;
    jt_gc_start(stack + size);

    static ucontext_t context;
    getcontext(&context);
    context.uc_stack = (stack_t){.ss_sp = jt_process_stack_limit - STACK_RESERVE, .ss_size = size};
    makecontext(&context, run_on_own_stack, 0);
    JT_LEAVING_FOR_STACK(stack, size);
    setcontext(&context);
    __builtin_unreachable();
}
