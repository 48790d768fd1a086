// Any value as text. Handles any depth and any cycle, and never throws.
#pragma once

#include "values/builder.h"

void jt_text_append(JtBuilder *builder, JtValue value);
// For generated code, which holds the cursor itself. Gives the new cursor, with `room` bytes free after it.
char *jt_text_append_at(JtBuilder *builder, char *cursor, JtValue value, int64_t room);
// Each step is a constant, or JT_LITERAL_HOLE with an index into `holes`.
void jt_text_append_all(JtBuilder *builder, const JtValue *steps, int64_t step_count, const JtValue *holes);
JtStr *jt_text_of(JtValue value);

// The text of a container, which could change later; any other value as it is.
JtValue jt_text_freeze(JtValue value);
