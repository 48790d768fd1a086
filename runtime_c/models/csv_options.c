#include "models/models.h"

static bool is_named(JtValue key, const char *name) {
    return key.tag == JT_STRING && jt_str_equal(key.as.string, jt_str_from_c(name));
}

static bool is_separator(JtValue value) {
    return value.tag == JT_STRING && value.as.string->size == 1 && !strchr("\"\r\n", *value.as.string->bytes);
}

bool jt_csv_options(const char *function, JtValue given, JtCsvOptions *options) {
    *options = (JtCsvOptions){.has_header = true};
    JtValue key, value;
    for (size_t cursor = 0; given.tag == JT_MAP && jt_map_next(given.as.map, &cursor, &key, &value);) {
        if (is_named(key, "separator") && is_separator(value))
            options->separator = *value.as.string->bytes;
        else if (is_named(key, "header") && value.tag == JT_BOOL)
            options->has_header = value.as.integer;
        else if (is_named(key, "separator"))
            jt_error_in_library(function,
                                "`separator` must be one ASCII character, not a quote or a line end");
        else if (is_named(key, "header"))
            jt_error_in_library(function, "`header` must be a boolean, not %t", value);
        else
            jt_error_in_library(function, "there is no option `%v`, only `separator` and `header`", key);
    }
    return !jt_error_pending;
}
