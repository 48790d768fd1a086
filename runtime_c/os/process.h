// The start and the end of a run.
#pragma once

#include "values/value.h"

struct JtProgram;

// Generated code throws a stack overflow when the stack pointer is below this.
extern char *jt_process_stack_limit;

// For C code that recurses over data. It throws a stack overflow if there is no room.
bool jt_process_has_stack(void);

extern int jt_process_argument_count;
extern char **jt_process_arguments;

// Runs the program on a stack of its own, then ends the process.
_Noreturn void jt_process_run(const struct JtProgram *program, int argument_count, char **arguments);

// Flushes all output first. A failure to do so makes the exit code 1.
_Noreturn void jt_process_exit(int code);
_Noreturn void jt_process_out_of_memory(void);
