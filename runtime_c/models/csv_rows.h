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
    JT_VECTOR(JtField) fields; // Of the current row. The owner frees them.
    size_t filled_count;       // Of those that hold more than spaces.
    const char *fault, *fault_at;
} JtRows;

// If a line such as `sep=;` comes next, moves past it and gives its separator. Otherwise gives zero.
char jt_rows_separator_line(JtRows *rows);

// Moves to the next row that is not empty. Returns false at the end, or at a fault.
bool jt_rows_next(JtRows *rows);

// Whether the current row is a title: only its first field is filled, and the next row has more.
bool jt_rows_at_title(JtRows *rows);

JtStr *jt_rows_text(JtField field);
