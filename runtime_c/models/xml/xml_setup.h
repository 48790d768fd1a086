// What the streaming reader and the trees both need of libxml2.
#pragma once

#include "values/str.h"
#include "values/utf8.h"

// Makes its allocations end the program when they fail. It would blame the document, or go on with a part.
void jt_xml_set_up(void);

// Text that is not UTF-8 came as bytes, from `Http.get` perhaps, so the encoding that it declares counts.
static inline bool jt_xml_is_decoded(JtStr *text) { return !jt_utf8_find_invalid(text->bytes, text->size); }

// Gives UTF-16 as UTF-8, and any other text as it is. NULL if it throws.
JtStr *jt_xml_without_utf16(const char *function, JtStr *text);
