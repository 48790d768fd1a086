// The arguments of this process, its messages and its end. Any layer may report and exit through these.
#pragma once

#include "os/base.h"

extern int jt_process_argument_count;
extern char **jt_process_arguments;

// Generated code throws a stack overflow when the stack pointer is below this.
extern char *jt_process_stack_limit;

// What only the layers above can do. start/run.c fills it in as the runtime is loaded.
typedef struct {
    void (*report)(const char *bytes, size_t size);
    void (*abandon)(void);   // Memory has run out, so `finish` must do without.
    int (*finish)(int code); // Gives the exit code to use.
} JtProcessHooks;

extern JtProcessHooks jt_process_hooks;

char **jt_process_environment(void); // Each is `name=value`, up to a NULL.

// Writes to standard error, after all that is waiting for standard output. It never collects.
void jt_process_report(const char *bytes, size_t size);

// Flushes all output first. A failure to do so makes the exit code 1.
_Noreturn void jt_process_exit(int code);
_Noreturn void jt_process_out_of_memory(void);
