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

JtMap *jt_system_now(void) {
    JtLocalTime local = jt_clock_local_time();
    struct tm now = local.parts;
    JtMap *date = jt_map_new(11);
    jt_map_put_named(date, "second", jt_int(now.tm_sec));
    jt_map_put_named(date, "minute", jt_int(now.tm_min));
    jt_map_put_named(date, "hour", jt_int(now.tm_hour));
    jt_map_put_named(date, "dayOfMonth", jt_int(now.tm_mday));
    jt_map_put_named(date, "month", jt_int(now.tm_mon + 1));
    jt_map_put_named(date, "year", jt_int(now.tm_year + 1900));
    jt_map_put_named(date, "dayOfWeek", jt_int(now.tm_wday));
    jt_map_put_named(date, "dayOfYear", jt_int(now.tm_yday));
    jt_map_put_named(date, "dst", jt_bool(now.tm_isdst > 0));
    jt_map_put_named(date, "gmtOffset", jt_int(local.seconds_east / 3600));
    return date;
}
