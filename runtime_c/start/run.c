#include "start/run.h"

#include "io/build_step.h"
#include "io/stream.h"
#include "os/process.h"
#include "os/stack.h"
#include "os/vectors.h"
#include "values/closure.h"
#include "values/error.h"
#include "values/hint.h"
#include "values/tracing.h"

static int finish(int code) { return jt_build_step_finish(jt_stream_close_all() ? code : 1); }

// At load time, since the JIT notes its sources before the run, and memory may run out there.
__attribute__((constructor)) static void set_process_hooks(void) {
    jt_process_hooks =
        (JtProcessHooks){.report = jt_stream_report, .abandon = jt_build_step_abandon, .finish = finish};
}

static void run_on_own_stack(void *stack_top) {
    jt_gc_start(stack_top, jt_tracing_scan_all);
    jt_vectors_start();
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
    bool has_failed = jt_error_pending;
    if (has_failed)
        jt_error_report_uncaught(jt_hint_for_member);
    jt_process_exit(has_failed);
}

void jt_process_run(const JtProgram *program, int argument_count, char **arguments) {
    jt_running = program;
    jt_process_argument_count = argument_count;
    jt_process_arguments = arguments;
    jt_stack_run(program->stack_bytes, run_on_own_stack);
}
