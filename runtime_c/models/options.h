// The options of the functions that read and write models.
#pragma once

#include "values/map.h"

typedef enum {
    JT_UNKNOWN_FORMAT,
    JT_JSON,
    JT_JSON_LINES,
    JT_CSV,
    JT_TSV,
    JT_YAML,
    JT_XML,
    JT_TOML,
    JT_INI,
    JT_PROPERTIES,
    JT_ENV,
    JT_FORMAT_COUNT,
} JtFormat;

typedef enum { JT_UNSET, JT_NO, JT_YES } JtChoice;
typedef enum { JT_REFUSE_REPEATS, JT_KEEP_FIRST, JT_KEEP_LAST } JtDuplicates;

// All zero is what Json.parse and its kin use.
typedef struct {
    bool is_lenient; // Data.load and Data.parse read what people save. The other functions validate.
    JtFormat format;
    JtDuplicates duplicates;
    bool keeps_scalars_as_text;
    bool wants_all_documents, is_yaml_1_1;
    bool follows_includes;
    char separator; // Zero if it is to be detected.
    JtChoice header, trim;
    char comment[16]; // Empty if no line is one.
    int64_t skipped_lines;
} JtOptions;

// Each of these throws at a value that the option cannot have. `given` is a map, or Void.
bool jt_options_format(const char *function, JtValue given, JtFormat *format); // Unknown if it is not given.
// The format must be set. It warns of an option that is unknown or does not apply, and names `subject`.
bool jt_options_for_data(const char *function, const char *subject, JtValue given, JtOptions *options);
// It throws at those too.
bool jt_options_for_csv(const char *function, bool is_writing, JtValue given, JtOptions *options);

JtFormat jt_options_format_of_path(const char *path);
#define JT_FORMAT_NAMES "'json', 'jsonl', 'yaml', 'csv', 'tsv', 'xml', 'toml', 'ini', 'properties' or 'env'"
