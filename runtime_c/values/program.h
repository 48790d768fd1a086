// What the compiler hands to the runtime: one constant that describes the program.
#pragma once

#include "os/base.h"

#define JT_NO_POSITION UINT32_MAX

// `file`, `function` and `note` are offsets in JtProgram.names.
// Each function has its own, even if names repeat.
typedef struct {
    uint32_t file, line, function, note;
    uint32_t inlined_at; // The position of the call that this code replaced, or JT_NO_POSITION.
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
} JtProgram;

extern const JtProgram *jt_running;
