// The log that a program compiled for `--why` leaves. No other program links this folder.
//
// Each line is a JSON array: the name of a record, then its fields. jtcc/why/trail.py reads them. The log
// tells strings apart by number, and follows them line by line, since indenting moves bytes but not lines.
#pragma once

#include "values/builder.h"
#include "values/map.h"

void jt_log_record(const char *name, int64_t count, const JtValue *fields);
#define JT_LOG(name, ...)                                                                                    \
    jt_log_record(name, sizeof(JtValue[]){__VA_ARGS__} / sizeof(JtValue), (JtValue[]){__VA_ARGS__})

int64_t jt_log_number_of(JtValue value); // 0 unless it is a string that has one.
// Keeps the string alive, so that no other gets its address. One of a single byte is shared, and gets 0.
int64_t jt_log_give_number(JtStr *string, int64_t line_feeds);
JtValue jt_log_text(JtStr *string); // Its number. The text itself is logged the first time.

int64_t jt_log_count_line_feeds(const char *bytes, size_t size);
int64_t jt_log_line_feeds_in(JtStr *string);
int64_t jt_log_lines_touched(JtStr *string);

JtValue jt_log_preview(JtValue value); // A short text.

// Where the program is: the innermost loop, block or template, and the call or `+` under way.
extern int64_t jt_log_context;
extern JtStr *jt_log_site;
#define JT_LOG_HERE jt_int(jt_log_context), jt_log_text(jt_log_site)
