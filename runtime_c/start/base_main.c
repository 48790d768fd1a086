// The entry point of a base: an executable to which jtcc/linking appends the program.
#include "start/run.h"

#include <string.h>

// The linker fills this in. Its addresses are those in the file, which the system may load elsewhere.
volatile struct {
    uintptr_t own_address, program, pointers, pointer_count;
} jt_appended = {.own_address = 1}; // Not all zero, so that it has a place in the file.

// What LLVM may call. The appended code has no table of imports, and jumps through these.
#define THROUGH(name, function) void *const jt_through_##name = (void *)function
THROUGH(memcpy, memcpy);
THROUGH(memmove, memmove);
THROUGH(memset, memset);
THROUGH(memcmp, memcmp);
THROUGH(bcmp, memcmp);

int main(int argument_count, char **arguments) {
    uintptr_t shift = (uintptr_t)&jt_appended - jt_appended.own_address;
    const uint32_t *pointers = (const uint32_t *)(jt_appended.pointers + shift);
    if (!jt_appended.program)
        return 2;
    for (size_t left = jt_appended.pointer_count; left--;)
        *(uintptr_t *)(pointers[left] + shift) += shift;
    jt_process_run((const JtProgram *)(jt_appended.program + shift), argument_count, arguments);
}
