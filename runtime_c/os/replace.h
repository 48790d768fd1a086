// Replaces a file in one step.
#pragma once

#include "os/base.h"

// A reader sees the old file or the new one, never a part. Makes missing folders, follows symbolic
// links, and keeps the file's mode, owner, group and access list as far as the user may. Returns an errno, or
// 0.
int jt_replace_file(const char *path, const char *bytes, size_t size);
