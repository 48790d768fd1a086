// The stack that a program runs on.
#pragma once

#include "os/base.h"

// Makes a stack of `size` bytes, or fewer if memory is short, sets jt_process_stack_limit, and calls `run`
// on it. `run` must end the process.
_Noreturn void jt_stack_run(size_t size, void (*run)(void *top));
