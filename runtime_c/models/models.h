// Reading and writing models. All of these may throw.
#pragma once

#include "io/document.h"
#include "values/map.h"

// load.c
typedef enum { JT_UNKNOWN_FORMAT, JT_JSON, JT_JSON_LINES, JT_CSV, JT_TSV, JT_YAML, JT_XML } JtFormat;
int64_t jt_load_format(JtStr *path);
JtValue jt_load_built_in(JtStr *path, JtValue options); // Any format that needs no other library.
JtStr *jt_load_text(JtStr *path);

// json_reader.c and json_writer.c
JtValue jt_json_read(const JtDocument *document);
JtValue jt_json_read_lines(const JtDocument *document);
JtValue jt_json_parse(JtStr *text);
JtStr *jt_json_stringify(JtValue value, JtValue indentation);
void jt_json_append_string(JtBuilder *builder, JtStr *string);

// csv_reader.c, csv_writer.c and csv_options.c
typedef struct {
    char separator; // Zero if it is to be detected.
    bool has_header;
} JtCsvOptions;
bool jt_csv_options(const char *function, JtValue given, JtCsvOptions *options);
JtValue jt_csv_read(const JtDocument *document, JtCsvOptions options, char fallback_separator);
JtValue jt_csv_parse(JtStr *text, JtValue options);
JtStr *jt_csv_stringify(JtArray *rows, JtValue options);
void jt_csv_append_field(JtBuilder *builder, JtStr *field, char separator, bool is_alone);

// escape.c
JtStr *jt_escape_html(JtStr *text);
JtStr *jt_escape_xml(JtStr *text);
JtStr *jt_escape_json(JtStr *text);
JtStr *jt_escape_c(JtStr *text);
JtStr *jt_escape_sql(JtStr *text);
JtStr *jt_escape_csv(JtStr *text);
JtStr *jt_escape_spreadsheet(JtStr *text);
JtStr *jt_escape_shell(JtStr *text);
JtStr *jt_escape_yaml(JtStr *text);

// yaml/ and xml/
JtValue jt_yaml_parse(JtStr *text);
JtValue jt_yaml_parse_all(JtStr *text);
JtValue jt_yaml_load(JtStr *path);
JtValue jt_xml_parse(JtStr *text);
JtValue jt_xml_load(JtStr *path);
JtValue jt_xml_select(JtStr *text, JtStr *xpath);
