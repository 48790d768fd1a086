#include "os/process.h"

#include <unistd.h>

int jt_process_argument_count;
char **jt_process_arguments;
char *jt_process_stack_limit;
JtProcessHooks jt_process_hooks;

char **jt_process_environment(void) { return environ; }

void jt_process_report(const char *bytes, size_t size) { jt_process_hooks.report(bytes, size); }

void jt_process_exit(int code) { _exit(jt_process_hooks.finish(code)); }

void jt_process_out_of_memory(void) {
    static const char message[] = "out of memory\n";
    jt_process_hooks.abandon();
    jt_process_report(message, sizeof message - 1);
    jt_process_exit(1);
}
