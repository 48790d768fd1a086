#include "models/options.h"

#include "io/document.h"
#include "os/posix_helpers.h"
#include "values/text.h"

// jtcc/frontends/jtemplate/library/data_loading.py repeats the extensions, to know what to link.
static const struct {
    const char *name, *extensions;
} formats[JT_FORMAT_COUNT] = {
    [JT_JSON] = {"json", ".json.jsonc.geojson.avsc"},
    [JT_JSON_LINES] = {"jsonl", ".jsonl.ndjson"},
    [JT_CSV] = {"csv", ".csv"},
    [JT_TSV] = {"tsv", ".tsv"},
    [JT_YAML] = {"yaml", ".yaml.yml"},
    [JT_XML] = {"xml", ".xml.xsd.wsdl.svd.ecore.xmi"},
    [JT_TOML] = {"toml", ".toml"},
    [JT_INI] = {"ini", ".ini.cfg"},
    [JT_PROPERTIES] = {"properties", ".properties"},
    [JT_ENV] = {"env", ".env"},
};

JtFormat jt_options_format_of_path(const char *path) {
    const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path, *ending = strrchr(name, '.');
    size_t size = ending ? strlen(ending) : 0;
    for (JtFormat format = JT_JSON; ending && format < JT_FORMAT_COUNT; format++)
        for (const char *known = formats[format].extensions; known; known = strchr(known + 1, '.'))
            if (strncasecmp(known, ending, size) == 0 && (known[size] == '.' || !known[size]))
                return format;
    return strncasecmp(name, ".env.", 5) == 0 ? JT_ENV : JT_UNKNOWN_FORMAT;
}

static bool is_text(JtValue value, const char *text) {
    return value.tag == JT_STRING && value.as.string->size == strlen(text) &&
           memcmp(value.as.string->bytes, text, strlen(text)) == 0;
}

// Each setter says whether the value is one that its option can have.

static bool set_nothing(JtOptions *options, JtValue value) { return (void)options, (void)value, true; }

static bool set_duplicates(JtOptions *options, JtValue value) {
    options->duplicates = is_text(value, "first") ? JT_KEEP_FIRST : JT_KEEP_LAST;
    return is_text(value, "first") || is_text(value, "last");
}

static bool set_scalars(JtOptions *options, JtValue value) {
    return options->keeps_scalars_as_text = is_text(value, "text");
}

static bool set_documents(JtOptions *options, JtValue value) {
    return options->wants_all_documents = is_text(value, "all");
}

static bool set_yaml(JtOptions *options, JtValue value) {
    return (options->is_yaml_1_1 = is_text(value, "1.1")) || is_text(value, "1.2");
}

static bool set_includes(JtOptions *options, JtValue value) {
    options->follows_includes = value.as.integer;
    return value.tag == JT_BOOL;
}

static bool set_separator(JtOptions *options, JtValue value) {
    options->separator = value.tag == JT_STRING && value.as.string->size == 1 ? *value.as.string->bytes : 0;
    return !strchr("\"\r\n", options->separator);
}

static bool set_choice(JtChoice *choice, JtValue value) {
    *choice = value.as.integer ? JT_YES : JT_NO;
    return value.tag == JT_BOOL;
}

static bool set_header(JtOptions *options, JtValue value) { return set_choice(&options->header, value); }
static bool set_trim(JtOptions *options, JtValue value) { return set_choice(&options->trim, value); }

static bool set_comment(JtOptions *options, JtValue value) {
    if (value.tag != JT_STRING || value.as.string->size - 1 >= sizeof options->comment - 1)
        return false;
    memcpy(options->comment, value.as.string->bytes, value.as.string->size);
    return strcspn(options->comment, "\r\n") == value.as.string->size;
}

static bool set_skip(JtOptions *options, JtValue value) {
    options->skipped_lines = value.as.integer;
    return value.tag == JT_INT && value.as.integer >= 0;
}

enum {
    TABLES = 1 << JT_CSV | 1 << JT_TSV,
    TYPED = 1 << JT_JSON | 1 << JT_JSON_LINES | 1 << JT_YAML | 1 << JT_TOML,
    EVERY_FORMAT = (1 << JT_FORMAT_COUNT) - 1,
};

typedef struct {
    const char *name;
    int formats; // A bit for each that it applies to.
    bool (*set)(JtOptions *options, JtValue value);
    const char *demand;
} Option;

// Csv.stringify takes the first two, and Csv.parse the first five.
static const Option known[] = {
    {"separator", TABLES, set_separator, "one ASCII character, not a quote or a line end"},
    {"header", TABLES, set_header, "a boolean"},
    {"comment", TABLES, set_comment, "a string of 1 to 15 bytes, such as '#'"},
    {"skip", TABLES, set_skip, "a number of lines"},
    {"trim", TABLES, set_trim, "a boolean"},
    {"duplicates", EVERY_FORMAT & ~(1 << JT_XML), set_duplicates, "'first' or 'last'"},
    {"scalars", TYPED, set_scalars, "'text'"},
    {"documents", 1 << JT_YAML, set_documents, "'all'"},
    {"yaml", 1 << JT_YAML, set_yaml, "'1.1' or '1.2'"},
    {"includes", 1 << JT_XML, set_includes, "a boolean"},
    {"format", EVERY_FORMAT, set_nothing, ""},
    {"like", EVERY_FORMAT, set_nothing, ""}, // Only the compiler reads it.
};

static const Option *find(JtValue key, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (is_text(key, known[i].name))
            return &known[i];
    return NULL;
}

static bool set(const char *function, const Option *option, JtValue value, JtOptions *options) {
    if (option->set(options, value))
        return true;
    if (value.tag == JT_STRING)
        jt_error_in_library(function, "`%s` must be %s, not '%v'", option->name, option->demand, value);
    else
        jt_error_in_library(function, "`%s` must be %s, not %t", option->name, option->demand, value);
    return false;
}

bool jt_options_format(const char *function, JtValue given, JtFormat *format) {
    static JtStr key = JT_STR_CONSTANT("format");
    JtValue name = given.tag == JT_MAP ? jt_map_find(given.as.map, jt_string(&key)) : jt_absent();
    for (*format = JT_JSON; *format < JT_FORMAT_COUNT; ++*format)
        if (is_text(name, formats[*format].name))
            return true;
    *format = JT_UNKNOWN_FORMAT;
    if (name.tag != JT_ABSENT)
        jt_error_in_library(function, "`format` must be " JT_FORMAT_NAMES ", not `%v`", name);
    return name.tag == JT_ABSENT;
}

bool jt_options_for_data(const char *function, const char *subject, JtValue given, JtOptions *options) {
    options->is_lenient = true;
    if (options->format == JT_PROPERTIES || options->format == JT_ENV)
        options->duplicates = JT_KEEP_LAST;
    JtValue key, value;
    for (size_t cursor = 0; given.tag == JT_MAP && jt_map_next(given.as.map, &cursor, &key, &value);) {
        const Option *option = find(key, sizeof known / sizeof *known);
        if (!option)
            jt_document_warn_about(subject, "ignored-option", "%s has no option `%v`", function, key);
        else if (!(option->formats >> options->format & 1))
            jt_document_warn_about(subject, "ignored-option", "the option `%v` does not apply to %s", key,
                                   formats[options->format].name);
        else if (!set(function, option, value, options))
            return false;
    }
    return true;
}

bool jt_options_for_csv(const char *function, bool is_writing, JtValue given, JtOptions *options) {
    *options = (JtOptions){.format = JT_CSV};
    const char *names =
        is_writing ? "`separator` and `header`" : "`separator`, `header`, `comment`, `skip` and `trim`";
    JtValue key, value;
    for (size_t cursor = 0; given.tag == JT_MAP && jt_map_next(given.as.map, &cursor, &key, &value);) {
        const Option *option = find(key, is_writing ? 2 : 5);
        if (!option)
            return jt_error_in_library(function, "there is no option `%v`, only %s", key, names), false;
        if (!set(function, option, value, options))
            return false;
    }
    return true;
}
