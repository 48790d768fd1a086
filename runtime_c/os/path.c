#include "os/path.h"

#include "os/process.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

_Static_assert(JT_PATH_LIMIT == PATH_MAX, "realpath fills up to PATH_MAX bytes");

bool jt_path_exists(const char *path) { return access(path, F_OK) == 0; }

bool jt_path_names_a_stream(const char *path) {
    static const char *const streams[] = {"/dev/std", "/dev/fd/", "/proc/"};
    for (size_t i = 0; i < sizeof streams / sizeof *streams; i++)
        if (strncmp(path, streams[i], strlen(streams[i])) == 0)
            return true;
    return false;
}

bool jt_path_rename(const char *from, const char *to) { return rename(from, to) == 0; }

bool jt_path_delete(const char *path) { return remove(path) == 0; }

bool jt_path_delete_file(const char *path) { return unlink(path) == 0; }

bool jt_path_delete_folder(const char *path) { return rmdir(path) == 0; }

bool jt_path_make_folder(const char *path) { return mkdir(path, 0777) == 0; }

int jt_path_make_folders_for(char *path) {
    int error = 0;
    for (char *slash = path; (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        if (mkdir(path, 0777) != 0 && errno != EEXIST && !error)
            error = errno;
        *slash = '/';
    }
    return error;
}

bool jt_path_make_executable(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 &&
           chmod(path, (status.st_mode & 07777) | S_IXUSR | (status.st_mode & 0444) >> 2) == 0;
}

bool jt_path_make_link(const char *link, const char *target) { return symlink(target, link) == 0; }

ptrdiff_t jt_path_read_link(const char *link, char *target, size_t room) {
    return readlink(link, target, room);
}

bool jt_path_current_folder(char path[JT_PATH_LIMIT]) { return getcwd(path, JT_PATH_LIMIT); }

bool jt_path_resolve(const char *path, char real[JT_PATH_LIMIT]) { return realpath(path, real); }

bool jt_path_date_now(const char *path) { return utimensat(AT_FDCWD, path, NULL, 0) == 0; }

bool jt_path_date_long_ago(const char *path) {
    return utimensat(AT_FDCWD, path, (struct timespec[]){{.tv_nsec = UTIME_OMIT}, {.tv_sec = 1}}, 0) == 0;
}

static int is_real_entry(const struct dirent *entry) {
    return strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0;
}

static int by_name(const struct dirent **left, const struct dirent **right) {
    return strcmp((*left)->d_name, (*right)->d_name);
}

bool jt_path_list(const char *folder, void (*visit)(const char *name, void *context), void *context) {
    struct dirent **entries;
    int count = scandir(folder, &entries, is_real_entry, by_name);
    if (count < 0 && errno == ENOMEM)
        jt_process_out_of_memory();
    if (count < 0)
        return false;
    for (int i = 0; i < count; i++) {
        visit(entries[i]->d_name, context);
        free(entries[i]);
    }
    free(entries);
    return true;
}
