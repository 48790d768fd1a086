// JFlat's built-in functions, declared in jtcc/frontends/jflat/analysis/builtins.py. No array is null.
#pragma once

#include "values/fixed.h"

// The text of a char array is its bytes before the first zero.
static inline size_t jt_flat_text_size(JtPacked *text) { return strnlen(text->items, text->length); }

// console.c
void jt_flat_print_int(int64_t value);
void jt_flat_print_char(int64_t value);
void jt_flat_print_float(double value);
void jt_flat_print_string(JtStr *text);
void jt_flat_print_text(JtPacked *text);
void jt_flat_input(JtPacked *line);
JtPacked *jt_flat_input_line(void);
void jt_flat_exit(int64_t code);
void jt_flat_fail(JtPacked *message);
JtPacked *jt_flat_arguments(void);

// descriptors.c
int64_t jt_flat_open(JtPacked *path, bool is_writable);
bool jt_flat_close(int64_t descriptor);
bool jt_flat_write(int64_t descriptor, JtPacked *bytes, int64_t count, int64_t offset);
bool jt_flat_read(int64_t descriptor, JtPacked *bytes, int64_t count);
int64_t jt_flat_read_count(int64_t descriptor, JtPacked *bytes, int64_t count); // -1 for a failure.
