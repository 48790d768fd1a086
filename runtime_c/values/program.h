// What the compiler hands to the runtime: one constant that describes the program.
#pragma once

#include "os/base.h"

#define JT_NO_POSITION UINT32_MAX

// The texts are offsets in JtProgram.names.
typedef struct {
    uint32_t file, line;
    uint32_t column;     // Zero in a language whose reports give only lines.
    uint32_t function;   // Each function has a text of its own, even if names repeat.
    uint32_t note;       // Which part of the function this is.
    uint32_t inlined_at; // The position of the call that this code replaced, or JT_NO_POSITION.
    uint32_t source_line;
    uint32_t allowed; // The names of warnings, each followed by a space.
    uint32_t loop_count;
    uint32_t loop_notes; // A line for each of a template's loops around it, from the innermost out.
} JtPosition;

typedef struct JtProgram {
    void (*run)(void);
    const struct JtShape **shapes;
    uint64_t shape_count;
    void *const *roots; // The words of global variables that can hold a pointer.
    uint64_t root_count;
    const JtPosition *positions;
    const char *names;
    uint64_t float_digits; // How many significant digits floats print with; 0 for as many as needed.
    uint64_t stack_bytes;  // Enough for the depth of recursion that the language promises.
    const struct JtLayout *const *layouts;
    uint64_t has_error_codes;
    uint64_t is_strict; // A warning ends the program.
} JtProgram;

extern const JtProgram *jt_running;
