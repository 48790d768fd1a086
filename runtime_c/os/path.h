// Files, folders and links by name. What gives false or -1 on failure sets errno.
#pragma once

#include "os/base.h"

enum { JT_PATH_LIMIT = 4096 }; // With the terminator.

#define JT_PATH_OF_THIS_PROGRAM "/proc/self/exe"

bool jt_path_exists(const char *path);
bool jt_path_names_a_stream(const char *path); // It means something else in each process.

bool jt_path_rename(const char *from, const char *to);
bool jt_path_delete(const char *path); // A file, or an empty folder.
bool jt_path_delete_file(const char *path);
bool jt_path_delete_folder(const char *path);
bool jt_path_make_folder(const char *path);
int jt_path_make_folders_for(char *path); // Gives the errno of the first that could not be made, or 0.

bool jt_path_make_executable(const char *path); // For its owner, and all who may read it.

bool jt_path_make_link(const char *link, const char *target);
ptrdiff_t jt_path_read_link(const char *link, char *target, size_t room); // The size; it adds no terminator.

bool jt_path_current_folder(char path[JT_PATH_LIMIT]);
bool jt_path_resolve(const char *path, char real[JT_PATH_LIMIT]);

bool jt_path_date_now(const char *path);
bool jt_path_date_long_ago(const char *path);

// Visits the names in a folder in the order of their bytes, without `.` and `..`.
bool jt_path_list(const char *folder, void (*visit)(const char *name, void *context), void *context);
