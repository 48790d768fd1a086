// Separators for a template's block that ends with an inner one, and so may emit any last line, or none.
//
// Each pass that emits a line gets the separator before its last line end, and the final one loses it again.
// `line_end_size` is zero where lines keep the source's own ends.
#pragma once

#include "values/builder.h"

// The pass began `*mark` bytes past the address of the buffer. Gives the size of the latest separator, which
// is still `latest_size` if the pass emitted nothing.
int64_t jt_separators_insert(JtBuilder *builder, const int64_t *mark, JtStr *separator, int64_t line_end_size,
                             int64_t latest_size);
void jt_separators_drop(JtBuilder *builder, int64_t latest_size, int64_t line_end_size);
