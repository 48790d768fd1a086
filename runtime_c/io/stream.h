// Buffered reading and writing of file descriptors.
#pragma once

#include "values/str.h"

typedef struct JtStream {
    struct JtStream *next; // In the list of open files.
    char *name;
    int descriptor;
    int error; // The errno of the first failure that nobody was told of, or 0.
    bool is_writable, is_terminal, is_plain_file;
    bool has_read_a_line;
    size_t start, end; // The bytes of the buffer that are not yet written, or not yet read.
    char buffer[1 << 16];
} JtStream;

extern JtStream jt_stream_input, jt_stream_output;

void jt_stream_start(void);

JtStream *jt_stream_open(const char *path, bool for_writing); // NULL, with errno set, on failure.
int jt_stream_close(JtStream *stream);                        // Returns an errno, or 0.

// A failure sets the stream's `error`. On standard output it ends the program instead.
void jt_stream_write(JtStream *stream, const char *bytes, size_t size);
void jt_stream_write_value(JtStream *stream, JtValue value);
void jt_stream_flush(JtStream *stream);
void jt_stream_flush_all(void);

bool jt_stream_at_end(JtStream *stream);
JtStr *jt_stream_read_line(JtStream *stream); // NULL at the end.

// Writes to standard error, after all that is waiting for standard output.
void jt_stream_report(const char *bytes, size_t size);

// Reports each file that could not be written whole, and returns whether all output was written.
bool jt_stream_close_all(void);
