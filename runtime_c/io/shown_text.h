// Users' text in a message, where it must not steer a terminal or start a line of its own.
#pragma once

#include "values/builder.h"

// Control characters other than a tab, and stray bytes, become `\xHH`.
void jt_shown_text_append(JtBuilder *out, const char *bytes, size_t size);
const char *jt_shown_text(const char *text); // In the collected heap.

void jt_shown_text_append_byte(JtBuilder *out, char byte); // As `\xHH`.
