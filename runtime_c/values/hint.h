// Advice for an error that nothing catches. It is worked out only then, and the error's text never changes.
#pragma once

#include "values/builder.h"

// Appends a line about the missing `key` of `holder`, if there is anything to say.
void jt_hint_for_member(JtBuilder *report, JtValue holder, JtValue key);
