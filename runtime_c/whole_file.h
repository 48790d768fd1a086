// Reads and replaces whole files. Each function returns an errno, or 0.
#pragma once

#include "builder.h"

// Starts `content`, and fills it with all that is left to read.
int jt_whole_file_read_from(int descriptor, JtBuilder *content);
int jt_whole_file_read(const char *path, JtBuilder *content);

int jt_whole_file_write_and_close(int descriptor, const char *bytes, size_t size);

// A reader sees the old file or the new one, never a part. Makes missing folders, follows symbolic
// links, and keeps the file's mode.
int jt_whole_file_replace(const char *path, const char *bytes, size_t size);
