#include "os/descriptor.h"

#include "os/process.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

static void do_nothing(int number) { (void)number; }

void jt_descriptor_start(void) {
    // Commands would inherit SIG_IGN.
    signal(SIGXFSZ, do_nothing);
    signal(SIGPIPE, do_nothing);
}

int jt_descriptor_open(const char *path, JtOpenMode mode) {
    static const int flags[] = {
        [JT_OPEN_READ] = O_RDONLY,
        [JT_OPEN_READ_AT_ONCE] = O_RDONLY | O_NONBLOCK,
        [JT_OPEN_OVERWRITE] = O_WRONLY | O_CREAT | O_TRUNC,
        [JT_OPEN_APPEND] = O_WRONLY | O_CREAT | O_APPEND,
        [JT_OPEN_READ_AND_APPEND] = O_RDWR | O_CREAT | O_APPEND,
        [JT_OPEN_NEW] = O_WRONLY | O_CREAT | O_EXCL,
    };
    return open(path, flags[mode] | O_CLOEXEC, 0666);
}

// Moves a new descriptor that took the place of a closed standard stream, and so would get its output.
static int clear_of_standard(int descriptor) {
    if (descriptor < 0 || descriptor > STDERR_FILENO)
        return descriptor;
    int moved = fcntl(descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    close(descriptor);
    return moved;
}

int jt_descriptor_open_lasting(const char *path, JtOpenMode mode, JtFileStatus *status) {
    int descriptor = clear_of_standard(jt_descriptor_open(path, mode));
    *status = (JtFileStatus){.kind = JT_OTHER_FILE};
    if (descriptor >= 0 && jt_file_status_of_descriptor(descriptor, status) && status->kind == JT_FOLDER) {
        close(descriptor);
        errno = EISDIR;
        return -1;
    }
    return descriptor;
}

bool jt_descriptor_close(int descriptor) { return close(descriptor) == 0; }

bool jt_descriptor_is_terminal(int descriptor) { return isatty(descriptor); }

bool jt_descriptor_is_writable(int descriptor) {
    return (fcntl(descriptor, F_GETFL) & O_ACCMODE) != O_RDONLY;
}

ptrdiff_t jt_descriptor_read_once(int descriptor, char *bytes, size_t room) {
    return read(descriptor, bytes, room);
}

ptrdiff_t jt_descriptor_read_at(int descriptor, char *bytes, size_t room, int64_t offset) {
    return pread(descriptor, bytes, room, offset);
}

// After a failed call: waits if the descriptor was only not ready, and says whether to try again.
static bool should_retry(int descriptor, short event) {
    if (errno != EAGAIN)
        return errno == EINTR;
    poll(&(struct pollfd){.fd = descriptor, .events = event}, 1, -1);
    return true;
}

ptrdiff_t jt_descriptor_read_some(int descriptor, char *bytes, size_t room) {
    ssize_t size;
    while ((size = read(descriptor, bytes, room)) < 0 && should_retry(descriptor, POLLIN))
        continue;
    return size;
}

int jt_descriptor_write_fully(int descriptor, const char *bytes, size_t size) {
    while (size) {
        ssize_t written = write(descriptor, bytes, size);
        if (written >= 0)
            bytes += written, size -= written;
        else if (errno == EPIPE) // Nobody is listening any more, which is no fault.
            jt_process_exit(128 + SIGPIPE);
        else if (!should_retry(descriptor, POLLOUT))
            return errno;
    }
    return 0;
}

int jt_descriptor_write_and_close(int descriptor, const char *bytes, size_t size) {
    int error = jt_descriptor_write_fully(descriptor, bytes, size);
    return close(descriptor) != 0 && !error ? errno : error;
}

void jt_descriptor_print_list(int descriptor, const char *format, va_list arguments) {
    vdprintf(descriptor, format, arguments);
}

void jt_descriptor_print(int descriptor, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    jt_descriptor_print_list(descriptor, format, arguments);
    va_end(arguments);
}
