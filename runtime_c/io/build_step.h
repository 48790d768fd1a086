// What a program does for the build that runs it: check mode (JT_CHECK), the depfile (JT_DEPFILE) and
// the stamp (JT_STAMP).
#pragma once

#include "values/value.h"

bool jt_build_step_is_checking(void);
void jt_build_step_report_stale(const char *path, const char *state);

// The JIT calls the first for each source, before the program starts.
void jt_build_step_note_input(const char *path);
void jt_build_step_note_folder(const char *path);
void jt_build_step_note_output(const char *path);

// For a run that is out of memory: finishing then allocates nothing, and only dates the stamp.
void jt_build_step_abandon(void);

// Writes the depfile, and gives the exit code to use.
int jt_build_step_finish(int code);
