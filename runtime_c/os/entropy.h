// Bits that differ from run to run.
#pragma once

#include "os/base.h"

void jt_entropy_of_process(uint64_t words[2]); // The same throughout a run, and free of a system call.
uint64_t jt_entropy_fresh(void);
