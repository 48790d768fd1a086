#include "library/library.h"
#include "os/clock.h"
#include "os/process.h"

JtArray *jt_system_arguments(void) {
    JtArray *arguments = jt_array_new(JT_STRING, jt_process_argument_count);
    for (int i = 0; i < jt_process_argument_count; i++)
        jt_array_push(arguments, jt_string(jt_str_from_c(jt_process_arguments[i])));
    return arguments;
}

JtMap *jt_system_environment(void) {
    JtMap *variables = jt_map_new(0);
    for (char **entry = jt_process_environment(); *entry; entry++) {
        char *equals = strchr(*entry, '=');
        if (!equals)
            continue;
        JtStr *name = jt_str_new(*entry, equals - *entry);
        jt_map_put(variables, jt_string(name), jt_string(jt_str_from_c(equals + 1)));
    }
    return variables;
}

void jt_system_exit(int64_t code) {
    if (code >= -127 && code <= 255)
        jt_process_exit(code & 0xFF);
    jt_error_in_library("exit", "the code must be from -127 to 255, not %d", code);
}

double jt_system_clock(void) { return jt_clock_seconds(); }
