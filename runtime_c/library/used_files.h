// The files that this run has read and written, for the warnings of `File.writeText` and for `File.prune`.
#pragma once

#include "values/map.h"

typedef struct {
    char digits[65]; // SHA-256, or empty.
} JtDigest;

typedef enum {
    JT_OUTPUT_UNTOUCHED, // A write was only tried, or the file is gone again.
    JT_OUTPUT_GENERATED, // All of its text is the program's.
    JT_OUTPUT_INHERITED, // Some may come from an older file, and so from the user.
} JtOutputOrigin;

typedef struct {
    JtOutputOrigin origin;
    JtDigest older;     // If inherited: of that older file,
    JtDigest generated; // and of the text with its default regions, if the rest is the program's.
    bool has_fingerprint;
    uint64_t fingerprint; // Of the last text given to `writeText`.
} JtOutput;

// The one name of a file, which need not exist: absolute, and through no link.
JtStr *jt_used_files_real_path(JtStr *path);

void jt_used_files_note_read(JtStr *path, bool is_model);
void jt_used_files_note_opened(JtStr *path); // For writing, which emptied it.
void jt_used_files_note_renamed(JtStr *from, JtStr *to);

// Each takes a real path.
bool jt_used_files_was_read(JtStr *real);
bool jt_used_files_was_loaded(JtStr *real);
JtOutput *jt_used_files_output(JtStr *real); // Adds it if it is new.
JtStr *jt_used_files_twin(JtStr *real);      // Another output, which differs only in letter case, or NULL.

JtArray *jt_used_files_outputs(void); // Their real paths.

JtDigest jt_used_files_digest(JtStr *text);
