#include "os/file_status.h"

#include <sys/stat.h>
#include <time.h>

static bool convert(const struct stat *from, JtFileStatus *status) {
    JtFileKind kind = S_ISREG(from->st_mode)   ? JT_PLAIN_FILE
                      : S_ISDIR(from->st_mode) ? JT_FOLDER
                      : S_ISCHR(from->st_mode) ? JT_CHARACTER_DEVICE
                                               : JT_OTHER_FILE;
    *status = (JtFileStatus){kind, from->st_size, from->st_dev, from->st_ino, from->st_mode & S_IXUSR};
    return true;
}

bool jt_file_status_of_path(const char *path, JtFileStatus *status) {
    struct stat found;
    return stat(path, &found) == 0 && convert(&found, status);
}

bool jt_file_status_of_descriptor(int descriptor, JtFileStatus *status) {
    struct stat found;
    return fstat(descriptor, &found) == 0 && convert(&found, status);
}

bool jt_file_status_is(const char *path, JtFileKind kind) {
    JtFileStatus status;
    return jt_file_status_of_path(path, &status) && status.kind == kind;
}

bool jt_file_status_is_real_folder(const char *path) {
    struct stat status;
    return lstat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool jt_file_status_is_from_the_future(const char *path) {
    struct stat status;
    struct timespec now;
    if (stat(path, &status) != 0 || clock_gettime(CLOCK_REALTIME, &now) != 0)
        return false;
    return status.st_mtim.tv_sec != now.tv_sec ? status.st_mtim.tv_sec > now.tv_sec
                                               : status.st_mtim.tv_nsec > now.tv_nsec;
}
