// Shows how a stale file differs from its new text.
#pragma once

#include "values/str.h"

// Writes the start of a unified diff to standard error. Its time is linear, and its size is bounded.
void jt_difference_report(const char *path, JtStr *old, JtStr *new);
