#include "io/whole_file.h"

#include "io/stream.h"
#include "os/descriptor.h"
#include "os/file_status.h"

#include <errno.h>

int jt_whole_file_read_from(int descriptor, JtBuilder *content) {
    JtFileStatus status;
    bool is_plain_file = jt_file_status_of_descriptor(descriptor, &status) && status.kind == JT_PLAIN_FILE;
    if (!is_plain_file) // Whoever answers must see the question first.
        jt_stream_flush_all();
    size_t expected = is_plain_file ? status.size : 0;
    if (expected > JT_STR_SIZE_LIMIT - 256)
        return EFBIG;
    jt_builder_start(content, expected);
    for (;;) {
        jt_builder_reserve(content, 1);
        ptrdiff_t size =
            jt_descriptor_read_some(descriptor, content->cursor, content->limit - content->cursor);
        if (size <= 0)
            return size ? errno : 0;
        content->cursor += size;
    }
}

int jt_whole_file_read(const char *path, JtBuilder *content) {
    int descriptor = jt_descriptor_open(path, JT_OPEN_READ);
    if (descriptor < 0)
        return errno;
    int error = jt_whole_file_read_from(descriptor, content);
    jt_descriptor_close(descriptor);
    return error;
}
