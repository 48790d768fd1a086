// Template values of several lines. Both functions drop one final line end of the text.
#pragma once

#include "builder.h"

// Later lines start with `margin`, unless they are empty.
void jt_indentation_indent(JtBuilder *builder, JtStr *text, JtStr *margin);

// Later lines start with what the builder's last line holds so far; an empty one, less trailing space.
void jt_indentation_prefix(JtBuilder *builder, JtStr *text);
