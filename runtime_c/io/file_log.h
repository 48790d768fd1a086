// Tells `jtcc --watch` which files a program uses, as it goes.
#pragma once

extern int jt_file_log; // A descriptor, or -1. Each entry is a mark, a path and a zero byte.

typedef enum { JT_FILE_READ = '<', JT_FILE_WRITTEN = '>' } JtFileUse;

// Call it before trying: a file that is missing now may appear.
void jt_file_log_note(JtFileUse use, const char *path);
