// The map of options that a function takes last. An unknown option is refused, since it is likely misspelt.
#include "library/library.h"

static bool is_named(JtValue key, const char *name) {
    return key.tag == JT_STRING && key.as.string->size == strlen(name) &&
           memcmp(key.as.string->bytes, name, strlen(name)) == 0;
}

static void refuse_unknown(const char *function, JtValue key, const JtNamedOption *options) {
    JtArray *names = jt_array_new(JT_STRING, 2);
    for (; options->name; options++)
        jt_array_push(names, jt_string(jt_str_from_c(options->name)));
    jt_error_in_library(function, "there is no option `%v`, only `%v`", key,
                        jt_string(jt_shaping_join(names, jt_str_from_c("`, `"))));
}

bool jt_named_options_read(const char *function, JtValue given, const JtNamedOption *options) {
    JtValue key, value;
    for (size_t cursor = 0; given.tag == JT_MAP && jt_map_next(given.as.map, &cursor, &key, &value);) {
        const JtNamedOption *option = options;
        while (option->name && !is_named(key, option->name))
            option++;
        if (!option->name)
            return refuse_unknown(function, key, options), false;
        if (value.tag != option->tag)
            return jt_error_in_library(function, "the option `%s` must be a %s, not %t", option->name,
                                       jt_type_name(option->tag), value),
                   false;
        *option->value = value.as;
    }
    return true;
}
