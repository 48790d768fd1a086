// Reads and replaces whole files. Each function returns an errno, or 0.
#pragma once

#include "values/builder.h"

// Starts `content`, and fills it with all that is left to read.
int jt_whole_file_read_from(int descriptor, JtBuilder *content);
int jt_whole_file_read(const char *path, JtBuilder *content);

int jt_whole_file_write_and_close(int descriptor, const char *bytes, size_t size);

// Gives the errno of the first folder that could not be made.
int jt_whole_file_make_folders_for(char *path);

// A reader sees the old file or the new one, never a part. Makes missing folders, follows symbolic
// links, and keeps the file's mode, owner, group and access list as far as the user may.
int jt_whole_file_replace(const char *path, const char *bytes, size_t size);
