// Rendering example files. jtcc/frontends/jtemplate/irbuild/example_text.py writes the scripts.
//
// A folder is rendered as one text, in which each file is its path, a line feed, and its text. The cuts say
// where each of those two starts: an offset, then the file's number or its facts.
#pragma once

#include "values/builder.h"
#include "values/map.h"

JtArray *jt_example_no_cuts(void);
void jt_example_fill(JtBuilder *out, JtStr *script, JtArray *values, JtValue cuts);
void jt_example_drop_line_end(JtBuilder *out);
JtArray *jt_example_files(JtStr *whole, JtArray *cuts);

// The same, and tells where in the whole each file's text was, in the order of the offsets.
typedef void JtCutObserver(JtStr *whole, size_t offset, JtStr *text);
JtArray *jt_example_files_observed(JtStr *whole, JtArray *cuts, JtCutObserver *observe);
