// Splits CSV text into rows and fields, without copying.
#pragma once

#include "io/document.h"
#include "memory/vector.h"

typedef struct {
    const char *start, *end; // Inside the quotes, if it has any.
    bool is_quoted;
} JtField;

typedef struct {
    const char *at, *end;
    char separator;
    const char *comment; // Lines that start so are left out, unless it is empty.
    bool is_lenient;
    JT_VECTOR(JtField) fields; // Of the current row. The owner frees them.
    size_t filled_count;       // Of those that hold more than spaces.
    const char *fault, *fault_at;
} JtRows;

// If a line such as `sep=;` comes next, moves past it and gives its separator. Otherwise gives zero.
char jt_rows_separator_line(JtRows *rows);

// Moves to the next row that is not empty. Returns false at the end, or at a fault.
bool jt_rows_next(JtRows *rows);

const char *jt_rows_end_of_line(const JtRows *rows);
void jt_rows_skip_line(JtRows *rows);
void jt_rows_skip_comments(JtRows *rows); // And empty lines.

JtField jt_rows_trimmed(JtField field);
bool jt_rows_is_blank(JtField field);

JtStr *jt_rows_text(JtField field);
