// Advice for an error that nothing catches. It is worked out only then, and the error's text never changes.
#pragma once

#include "values/builder.h"

// Appends a line about the missing `key` of `holder`, if there is anything to say.
void jt_hint_for_member(JtBuilder *report, JtValue holder, JtValue key);

// Appends where a container stands in its model, if a load made it. NULL until a model is loaded.
extern bool (*jt_hint_place_in_model)(JtBuilder *out, JtValue container, JtValue key);
