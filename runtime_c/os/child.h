// Other programs. Each function that starts one returns an errno, or 0.
#pragma once

#include "os/base.h"

typedef int JtChild;

int jt_child_start_shell(JtChild *child, const char *command);

// `words` ends in NULL, and its first is sought on the PATH. The caller reads `output`, and closes it.
// If `input` is NULL, the child reads what this program would.
int jt_child_start_piped(JtChild *child, char **words, const char *input, size_t input_size, int *output);

int64_t jt_child_wait(JtChild child); // Gives the exit code, or 128 plus the number of a signal.
