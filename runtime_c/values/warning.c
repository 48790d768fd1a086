#include "values/warning.h"

#include "memory/vector.h"
#include "os/process.h"
#include "values/error.h"
#include "values/program.h"

#include <stdlib.h>

typedef struct {
    const char *name;
    uint32_t file, line, column;
} Given;

uint32_t jt_warning_place = JT_NO_POSITION;

static const JtPosition *place(void) {
    return jt_warning_place == JT_NO_POSITION ? NULL : &jt_running->positions[jt_warning_place];
}

bool jt_warning_is_allowed(const char *name) {
    const char *allowed = place() ? jt_running->names + place()->allowed : "";
    for (const char *end; (end = strchr(allowed, ' ')); allowed = end + 1)
        if (strncmp(allowed, name, end - allowed) == 0 && !name[end - allowed])
            return true;
    return false;
}

// One place in the source has a position in each copy of its function.
static bool is_news(const char *name) {
    static JT_VECTOR(Given) given;
    Given now =
        place() ? (Given){name, place()->file, place()->line, place()->column} : (Given){name, 0, 0, 0};
    for (size_t i = 0; i < given.count; i++) {
        Given old = given.items[i];
        if (old.line == now.line && old.column == now.column && old.file == now.file &&
            !strcmp(old.name, name))
            return false;
    }
    jt_vector_push(given, now);
    return true;
}

static bool is_strict(void) {
    const char *setting = getenv("JT_STRICT");
    return jt_running->is_strict || (setting && *setting && strcmp(setting, "0") != 0);
}

static void append_all(JtBuilder *report, const char *const *parts) {
    while (*parts)
        jt_builder_c_text(report, *parts++);
}

static void append_message(JtBuilder *report, const char *name, const char *message) {
    append_all(report,
               (const char *[]){is_strict() ? "error: " : "warning: ", message, " [", name, "]\n", NULL});
}

static void deliver(JtBuilder *report) {
    jt_process_report(report->buffer->bytes, jt_builder_size(report));
    if (is_strict())
        jt_process_exit(1);
}

const char *jt_warning_text(const char *format, va_list arguments) {
    JtBuilder message;
    jt_builder_start(&message, 128);
    jt_error_format(&message, format, arguments);
    jt_builder_bytes(&message, "", 1);
    return message.buffer->bytes;
}

void jt_warn(const char *name, const char *hint, const char *format, ...) {
    if (!is_news(name) || jt_warning_is_allowed(name))
        return;
    JtBuilder report;
    jt_builder_start(&report, 256);
    if (place()) {
        jt_position_append_place(&report, jt_warning_place);
        jt_builder_c_text(&report, ": ");
    }
    va_list arguments;
    va_start(arguments, format);
    append_message(&report, name, jt_warning_text(format, arguments));
    va_end(arguments);
    if (place())
        jt_position_append_excerpt(&report, jt_warning_place);
    if (hint)
        append_all(&report, (const char *[]){"hint: ", hint, "\n", NULL});
    deliver(&report);
}

void jt_warn_elsewhere(const char *where, const char *name, const char *message) {
    JtBuilder report;
    jt_builder_start(&report, 256);
    append_all(&report, (const char *[]){where, ": ", NULL});
    append_message(&report, name, message);
    deliver(&report);
}
