// Reading and writing models. All of these may throw.
#pragma once

#include "models/reading.h"

// load.c. XML needs a library, so its reader is handed in. It decodes `bytes` itself, as a file may declare
// its encoding; `is_text` says that they come from a string.
typedef JtValue JtXmlReader(JtReading *reading, JtBuilder *bytes, bool is_text);
JtValue jt_load_file_with(JtStr *path, JtValue options, JtXmlReader *read_xml);
JtValue jt_load_string_with(JtStr *text, JtValue options, JtXmlReader *read_xml);
JtValue jt_load_file(JtStr *path, JtValue options);
JtValue jt_load_string(JtStr *text, JtValue options);
JtStr *jt_load_text(JtStr *path);

// Each in a file of its name.
JtReader jt_json_read, jt_json_read_lines, jt_csv_read, jt_yaml_read;
JtReader jt_toml_read, jt_ini_read, jt_properties_read, jt_env_read;

// finding.c
JtValue jt_finding_where(JtValue container, JtValue key);
JtArray *jt_finding_steps(JtStr *pointer);
int64_t jt_finding_index(JtStr *step); // -1 unless it is one.

// json_reader.c and json_writer.c
JtValue jt_json_parse(JtStr *text);
JtStr *jt_json_stringify(JtValue value, JtValue indentation);
void jt_json_append_string(JtBuilder *builder, JtStr *string);

// csv_reader.c and csv_writer.c
JtValue jt_csv_parse(JtStr *text, JtValue options);
JtStr *jt_csv_stringify(JtArray *rows, JtValue options);
void jt_csv_append_field(JtBuilder *builder, JtStr *field, char separator, bool is_alone);

// yaml_writer.c and yaml_styles.c
JtStr *jt_yaml_stringify(JtValue value, JtValue options);
bool jt_yaml_needs_escape(int32_t code);
bool jt_yaml_can_be_plain(JtStr *text);
bool jt_yaml_can_be_literal(JtStr *text);

// escape.c
JtStr *jt_escape_html(JtStr *text);
JtStr *jt_escape_xml(JtStr *text);
JtStr *jt_escape_xml_attribute(JtStr *text);
JtStr *jt_escape_url(JtStr *text);
JtStr *jt_escape_markdown(JtStr *text);
JtStr *jt_escape_comment(JtStr *text);
JtStr *jt_escape_pattern(JtStr *text);
JtStr *jt_escape_json(JtStr *text);
JtStr *jt_escape_c(JtStr *text);
JtStr *jt_escape_sql(JtStr *text);
JtStr *jt_escape_csv(JtStr *text);
JtStr *jt_escape_spreadsheet(JtStr *text);
JtStr *jt_escape_shell(JtStr *text);
JtStr *jt_escape_yaml(JtStr *text);

// yaml_reader.c
JtValue jt_yaml_parse(JtStr *text);
JtValue jt_yaml_parse_all(JtStr *text);

// xml/
JtValue jt_xml_parse(JtStr *text);
JtValue jt_xml_load_file(JtStr *path, JtValue options);
JtValue jt_xml_load_string(JtStr *text, JtValue options);
JtValue jt_xml_content(JtMap *element);
JtValue jt_xml_text(JtMap *element);
JtValue jt_xml_select(JtValue source, JtStr *path);
JtValue jt_xml_first(JtValue source, JtStr *path);
JtValue jt_xml_value(JtValue source, JtStr *path, JtValue fallback);
