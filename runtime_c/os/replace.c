#include "os/replace.h"

#include "os/descriptor.h"
#include "os/path.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

enum { MOST_LINKS = 40 };

static size_t folder_size(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 - path : 0;
}

// Unlike realpath, this also follows a link to a file that does not exist yet.
static int follow_links(char path[PATH_MAX]) {
    for (int count = 0; count < MOST_LINKS; count++) {
        char target[PATH_MAX];
        ssize_t size = readlink(path, target, sizeof target);
        if (size <= 0)
            return 0;
        size_t start = *target == '/' ? 0 : folder_size(path);
        if (start + size >= PATH_MAX)
            return ENAMETOOLONG;
        memcpy(path + start, target, size);
        path[start + size] = '\0';
    }
    return ELOOP;
}

// Opens a new file in the folder of `target`, so that renaming it is atomic.
static int open_draft(char *target, char *draft, size_t room, mode_t mode) {
    static unsigned serial;
    for (bool has_made_folders = false;;) {
        snprintf(draft, room, "%.*s.jt-%d-%u", (int)folder_size(target), target, getpid(), serial++);
        int descriptor = open(draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
        if (descriptor >= 0 || (errno != EEXIST && (errno != ENOENT || has_made_folders)))
            return descriptor;
        if (errno == ENOENT && (errno = jt_path_make_folders_for(draft)))
            return -1;
        has_made_folders = errno == 0;
    }
}

// False if the old file has a list that the new one could not be given.
static bool copy_access_list(const char *from, int descriptor) {
    static const char name[] = "system.posix_acl_access";
    static char list[1 << 16];      // The largest that Linux allows.
    fremovexattr(descriptor, name); // The folder's default list is for new files.
    ssize_t size = getxattr(from, name, list, sizeof list);
    return size <= 0 || fsetxattr(descriptor, name, list, size, 0) == 0;
}

// Each part is kept if the user may keep it.
static void copy_permissions(const char *from, const struct stat *old, int descriptor) {
    mode_t mode = old->st_mode & 07777;
    if (fchown(descriptor, -1, old->st_gid) != 0)
        mode &= ~S_ISGID;
    if (!copy_access_list(from, descriptor))
        mode &= ~S_IRWXG; // These bits were the list's mask, and may be more than the group had.
    if (fchown(descriptor, old->st_uid, -1) != 0)
        mode &= ~S_ISUID;
    fchmod(descriptor, mode);
}

int jt_replace_file(const char *path, const char *bytes, size_t size) {
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (!path[folder_size(path)] || (exists && !S_ISREG(old.st_mode))) { // A device cannot be replaced.
        int descriptor = open(path, O_WRONLY | O_CLOEXEC);
        return descriptor < 0 ? errno : jt_descriptor_write_and_close(descriptor, bytes, size);
    }
    char target[PATH_MAX], draft[PATH_MAX + 32];
    if (snprintf(target, sizeof target, "%s", path) >= PATH_MAX)
        return ENAMETOOLONG;
    int error = follow_links(target);
    if (error)
        return error;
    int descriptor = open_draft(target, draft, sizeof draft, exists ? 0600 : 0666);
    if (descriptor < 0)
        return errno;
    if (exists)
        copy_permissions(target, &old, descriptor);
    error = jt_descriptor_write_and_close(descriptor, bytes, size);
    if (!error && rename(draft, target) != 0)
        error = errno;
    if (error)
        unlink(draft);
    return error;
}
