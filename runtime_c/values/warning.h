// Warnings of a running program. docs/warnings.md lists them.
#pragma once

#include "os/base.h"

#include <stdarg.h>

// Generated code stores a position here before each operation that may warn.
extern uint32_t jt_warning_place;

// Once for each name and place in the program, unless a comment there allows it. In a strict run it is an
// error, and ends the program. `hint` may be NULL. The format is jt_error_raise's.
JT_SLOW void jt_warn(const char *name, const char *hint, const char *format, ...);

// For a warning about another file than the program. The caller asks first, and sees that it is given only
// once.
bool jt_warning_is_allowed(const char *name);
JT_SLOW void jt_warn_elsewhere(const char *where, const char *name, const char *message);

const char *jt_warning_text(const char *format, va_list arguments); // In the collected heap.
