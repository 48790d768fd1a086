// Writes a rule that make, ninja and CMake all read alike. jtcc/driver/depfile.py does the same for the
// compiler.
//
// The three share no escape for most punctuation. A file with such a name is listed through a symbolic link,
// in the folder `<depfile>.links`. The tools follow it, and take a dangling one for a missing file.
#pragma once

#include "values/value.h"

// Each gives NULL, or the cause of a failure. They allocate nothing in the collected heap.
const char *jt_depfile_start(const char *path, const char *target);
const char *jt_depfile_add(const char *name, bool needs_link);

// Ends the rule, and gives the whole text.
const char *jt_depfile_finish(size_t *size);
