// Exceptions. A function that throws sets jt_error_pending and returns anything; its caller must look.
#pragma once

#include "values/array.h"
#include "values/position.h"

#include <stdarg.h>

extern bool jt_error_pending;

void jt_error_start(void);

// Throws a run-time error, and returns absent for the caller to return. A caller of another type writes
// `return jt_error_raise(...), NULL;`. The format knows
// %s (C text), %d (int64_t), %v (the text of a JtValue) and %t (the type of a JtValue).
JT_SLOW JtValue jt_error_raise(const char *format, ...);
// The same, for a fault in the use of the library function `function`.
JT_SLOW JtValue jt_error_in_library(const char *function, const char *format, ...);

void jt_error_format(JtBuilder *message, const char *format, va_list arguments);

void jt_error_raise_text(JtStr *message);
void jt_error_bad_argument(JtStr *function, JtStr *demand, JtValue argument);
const char *jt_error_code(const char *code); // Or nothing, in a language that has no such codes.
void jt_error_stack_overflow(void);
void jt_error_throw(JtValue value);

// For C code that recurses over data. It throws a stack overflow if there is no room.
bool jt_error_has_stack(void);

// The error just thrown is about this member. If nothing catches it, its report has a hint.
void jt_error_concerns_member(JtValue holder, JtValue key);
void jt_error_advise(const char *hint);

// Generated code calls this at each position that an exception passes on its way out.
void jt_error_passed(uint32_t position);
void jt_error_passed_loops(uint32_t position, const JtTemplateLoop *loops); // In a template that has loops.

JtValue jt_error_catch(void);

// Sets the exception and its call chain aside, while cleanup code runs that may throw and catch too.
JtArray *jt_error_suspend(void);
void jt_error_resume(JtArray *suspended);

typedef void JtMemberHint(JtBuilder *report, JtValue holder, JtValue key);
void jt_error_report_uncaught(JtMemberHint *hint_for_member);
