// Template values of several lines. Both functions drop one final line end of the text.
#pragma once

#include "values/builder.h"

// The text is already in the builder, `*mark` bytes past the address of its buffer. Its later lines get
// `margin`, unless they are empty.
void jt_indentation_indent(JtBuilder *builder, const int64_t *mark, JtStr *margin);

// Later lines start with what the builder's last line holds so far; an empty one, less trailing space.
// `ends_line` says that the template has nothing after it, so that an empty text leaves an empty line.
void jt_indentation_prefix(JtBuilder *builder, JtStr *text, bool ends_line);
