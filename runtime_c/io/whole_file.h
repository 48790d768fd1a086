// Reads whole files. Each function returns an errno, or 0.
#pragma once

#include "values/builder.h"

// Starts `content`, and fills it with all that is left to read.
int jt_whole_file_read_from(int descriptor, JtBuilder *content);
int jt_whole_file_read(const char *path, JtBuilder *content);
