// The values that replace a template's placeholders.
#pragma once

#include "values/str.h"

// As jt_text_freeze, but it warns of a value that has no sensible text.
JtValue jt_replacement_text(JtValue value, JtStr *placeholder);
