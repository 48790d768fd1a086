// What is known about a file. On failure each function gives false, with errno set.
#pragma once

#include "os/base.h"

typedef enum { JT_PLAIN_FILE, JT_FOLDER, JT_CHARACTER_DEVICE, JT_OTHER_FILE } JtFileKind;

typedef struct {
    JtFileKind kind;
    uint64_t size;
    uint64_t device, number; // Together they tell a file from all others.
    bool is_executable;      // By its owner.
} JtFileStatus;

bool jt_file_status_of_path(const char *path, JtFileStatus *status);
bool jt_file_status_of_descriptor(int descriptor, JtFileStatus *status);

bool jt_file_status_is(const char *path, JtFileKind kind);
bool jt_file_status_is_real_folder(const char *path); // Not a link to one.
bool jt_file_status_is_from_the_future(const char *path);
