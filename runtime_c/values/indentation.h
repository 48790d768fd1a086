// Template values of several lines.
#pragma once

#include "values/builder.h"

// The text is already in the builder, `*mark` bytes past the address of its buffer. Its later lines get
// `margin`, unless they are empty, and it loses one final line end.
void jt_indentation_indent(JtBuilder *builder, const int64_t *mark, JtStr *margin);

// For jtcc/llvm/margins.py: each line that starts at the mark or later gets `margin`, unless it is empty so
// far. Some text must come before the mark.
void jt_indentation_add_margins(JtBuilder *builder, int64_t mark, JtStr *margin);
bool jt_indentation_is_one_line(JtStr *text);

// It too drops a final line end. Later lines start with what the builder's last line holds so far; an empty
// one, less trailing space. `ends_line` says that the template has nothing after it, so that an empty text
// leaves an empty line.
void jt_indentation_prefix(JtBuilder *builder, JtStr *text, bool ends_line);
