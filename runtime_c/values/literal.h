// Large literals are data, not code: a list of steps that build the value on a stack.
#pragma once

#include "values/value.h"

// A step is a JtValue. An ordinary one is a constant to push. Otherwise its tag is one of these:
enum {
    JT_LITERAL_HOLE = 16, // Push the next of the values that were computed at run time.
    JT_LITERAL_ARRAY,     // Replace as many values as the payload says by an array of them.
    JT_LITERAL_MAP,       // The same for a map; the payload is the number of its shape.
};

JtValue jt_literal_build(const JtValue *steps, int64_t step_count, const JtValue *holes);
