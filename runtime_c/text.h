// Any value as text. Handles any depth and any cycle, and never throws.
#pragma once

#include "builder.h"

void jt_text_append(JtBuilder *builder, JtValue value);
void jt_text_append_all(JtBuilder *builder, int64_t count, const JtValue *values);
JtStr *jt_text_of(JtValue value);

// The text of a container, which could change later; any other value as it is.
JtValue jt_text_freeze(JtValue value);
