#include "io/file_log.h"

#include "os/descriptor.h"

int jt_file_log = -1;

void jt_file_log_note(JtFileUse use, const char *path) {
    if (jt_file_log >= 0)
        jt_descriptor_print(jt_file_log, "%c%s%c", use, path, 0);
}
