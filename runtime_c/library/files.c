// Open files, which a program refers to by names of its own choice.
#include "io/build_step.h"
#include "io/file_log.h"
#include "io/stream.h"
#include "library/library.h"
#include "library/used_files.h"

#include <errno.h>

static JtMap *handles; // From each name to its JtStream, stored as an integer.

static JtStream *stream_or_null(JtStr *handle) {
    if (!handles) {
        jt_gc_add_root(&handles);
        handles = jt_map_new(0);
    }
    return (JtStream *)jt_map_find(handles, jt_string(handle)).as.bits;
}

static void open_handle(const char *function, JtStr *handle, JtStr *path, bool for_writing) {
    if (stream_or_null(handle)) {
        jt_error_in_library(function, "handle '%v' is already open", jt_string(handle));
        return;
    }
    jt_file_log_note(for_writing ? JT_FILE_WRITTEN : JT_FILE_READ, jt_str_c_text(path));
    JtStream *stream = jt_stream_open(jt_str_c_text(path), for_writing);
    if (!stream) {
        jt_error_in_library(function, "cannot open '%v': %s", jt_string(path), strerror(errno));
        return;
    }
    (for_writing ? jt_build_step_note_output : jt_build_step_note_input)(stream->name);
    if (for_writing)
        jt_used_files_note_opened(path);
    else
        jt_used_files_note_read(path, false);
    jt_map_put(handles, jt_string(handle), jt_int((intptr_t)stream));
}

void jt_files_open_for_reading(JtStr *handle, JtStr *path) {
    open_handle("File.openForReading", handle, path, false);
}

void jt_files_open_for_writing(JtStr *handle, JtStr *path) {
    open_handle("File.openForWriting", handle, path, true);
}

static JtStream *stream_of(const char *function, JtStr *handle) {
    JtStream *stream = stream_or_null(handle);
    if (!stream)
        jt_error_in_library(function, "handle '%v' is not open", jt_string(handle));
    return stream;
}

static JtStream *stream_for(const char *function, JtStr *handle, bool for_writing) {
    JtStream *stream = stream_of(function, handle);
    if (!stream || stream->is_writable == for_writing)
        return stream;
    jt_error_in_library(function, "handle '%v' is not open for %s", jt_string(handle),
                        for_writing ? "writing" : "reading");
    return NULL;
}

static void throw_any_failure(const char *function, JtStream *stream) {
    if (stream->error)
        jt_error_in_library(function, "cannot %s '%s': %s", stream->is_writable ? "write" : "read",
                            stream->name, strerror(stream->error));
    stream->error = 0;
}

void jt_files_close(JtStr *handle) {
    JtStream *stream = stream_of("File.close", handle);
    if (!stream)
        return;
    JtStr *path = jt_str_from_c(stream->name);
    jt_map_remove(handles, jt_string(handle));
    int error = jt_stream_close(stream);
    if (error)
        jt_error_in_library("File.close", "cannot write '%v': %s", jt_string(path), strerror(error));
}

static void write_values(const char *function, JtStr *handle, JtArray *values, const char *ending) {
    JtStream *stream = stream_for(function, handle, true);
    if (!stream)
        return;
    for (int64_t i = 0; i < values->length; i++)
        jt_stream_write_value(stream, jt_array_at(values, i));
    jt_stream_write(stream, ending, strlen(ending));
    throw_any_failure(function, stream);
}

void jt_files_write(JtStr *handle, JtArray *values) { write_values("File.write", handle, values, ""); }

void jt_files_write_line(JtStr *handle, JtArray *values) {
    write_values("File.writeln", handle, values, "\n");
}

JtStr *jt_files_read_line(JtStr *handle) {
    JtStream *stream = stream_for("File.readln", handle, false);
    if (!stream)
        return NULL;
    JtStr *line = jt_stream_read_line(stream);
    if (!line && !stream->error)
        jt_error_in_library("File.readln", "end of file '%s'", stream->name);
    throw_any_failure("File.readln", stream);
    return line;
}

bool jt_files_at_end(JtStr *handle) {
    JtStream *stream = stream_for("File.eof", handle, false);
    if (!stream)
        return true;
    bool at_end = jt_stream_at_end(stream);
    throw_any_failure("File.eof", stream);
    return at_end;
}
