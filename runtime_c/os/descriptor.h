// Open files, by number. Nothing is buffered. What gives -1 or false on failure sets errno.
#pragma once

#include "os/file_status.h"

#include <stdarg.h>

enum { JT_STANDARD_INPUT, JT_STANDARD_OUTPUT, JT_STANDARD_ERROR };

typedef enum {
    JT_OPEN_READ,
    JT_OPEN_READ_AT_ONCE, // Without waiting for the other end of a pipe.
    JT_OPEN_OVERWRITE,    // This and the rest create a missing file.
    JT_OPEN_APPEND,
    JT_OPEN_READ_AND_APPEND,
    JT_OPEN_NEW, // Fails if the file exists.
} JtOpenMode;

// From now on a file size limit or a closed pipe is a failed write, and other files can still be flushed.
void jt_descriptor_start(void);

int jt_descriptor_open(const char *path, JtOpenMode mode);
// For a file that stays open. It refuses a folder, and never gives the number of a closed standard stream.
int jt_descriptor_open_lasting(const char *path, JtOpenMode mode, JtFileStatus *status);
bool jt_descriptor_close(int descriptor);

bool jt_descriptor_is_terminal(int descriptor);
bool jt_descriptor_is_writable(int descriptor);

// Each gives how many bytes it read. The first waits, and goes on after a signal.
ptrdiff_t jt_descriptor_read_some(int descriptor, char *bytes, size_t room);
ptrdiff_t jt_descriptor_read_once(int descriptor, char *bytes, size_t room);
ptrdiff_t jt_descriptor_read_at(int descriptor, char *bytes, size_t room, int64_t offset);

// Each returns an errno, or 0. A closed pipe ends the program quietly.
int jt_descriptor_write_fully(int descriptor, const char *bytes, size_t size);
int jt_descriptor_write_and_close(int descriptor, const char *bytes, size_t size);

// For messages. A failure is ignored.
__attribute__((format(printf, 2, 3))) void jt_descriptor_print(int descriptor, const char *format, ...);
void jt_descriptor_print_list(int descriptor, const char *format, va_list arguments);
