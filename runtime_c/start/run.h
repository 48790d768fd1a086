// Starts each layer, and runs a program.
#pragma once

#include "values/program.h"

// Runs the program on a stack of its own, then ends the process.
_Noreturn void jt_process_run(const JtProgram *program, int argument_count, char **arguments);
