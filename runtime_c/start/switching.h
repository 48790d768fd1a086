// The running program's side of the switch from quick code to optimised code.
//
// The optimiser is a thread of the compiler: see jtcc/driver/optimiser.py. It reads the counts, and fills in
// the targets. It touches nothing else of the runtime's.
#pragma once

#include "values/str.h"

// Quick code has one for each loop, and for the start of each function that loops or recurses.
typedef struct {
    void *target; // Optimised code that does the rest of the function from here.
    uint64_t passes;
} JtSwitchPoint;

// The program stands still while this is set. The optimiser clears it.
extern JtSwitchPoint *jt_switching_waits_at;

// From now on there is an optimiser to wait for. If `passes` is not zero, the program waits after each
// so many passes through quick code.
void jt_switching_start(uint64_t passes);
void jt_switching_stop(void);

void *jt_switching_pass(JtSwitchPoint *point); // Gives the target, if there is one by now.
void jt_switching_publish(void **place, void *value);

// Strings for the texts that quick code takes from outside. They lie end to end, and each has two bytes or
// more.
JtStr *jt_switching_texts(const char *bytes, const uint32_t *sizes, size_t count);
