#include "models/csv_rows.h"
#include "models/models.h"
#include "values/text.h"
#include "values/utf8.h"

static bool needs_quotes(JtStr *field, char separator) {
    if (!field->size)
        return false;
    for (size_t i = 0; i < field->size; i++) // Any separator that a reader might detect.
        if (field->bytes[i] == separator || memchr(",;\t\"\r\n", field->bytes[i], 6))
            return true;
    return *field->bytes == ' ' || field->bytes[field->size - 1] == ' ' ||
           jt_utf8_mark_size(field->bytes, field->size);
}

// A field that `is_alone` in its row is quoted even if empty, or the row would be skipped.
void jt_csv_append_field(JtBuilder *out, JtStr *field, char separator, bool is_alone) {
    if (needs_quotes(field, separator) || (is_alone && !field->size))
        jt_builder_quoted(out, field, '"', "\"\"");
    else
        jt_builder_string(out, field);
}

static bool has_no_text(JtValue value) {
    return value.tag == JT_ABSENT || value.tag == JT_VOID ||
           (value.tag == JT_STRING && !value.as.string->size);
}

static JtValue cell_of(JtValue row, JtArray *names, int64_t index) {
    return row.tag == JT_MAP ? jt_map_find(row.as.map, jt_array_at(names, index))
                             : jt_array_at(row.as.array, index);
}

static void append_row(JtBuilder *out, JtValue row, JtArray *names, char separator) {
    int64_t width = row.tag == JT_MAP ? names->length : row.as.array->length;
    bool is_empty = true;
    for (int64_t i = 0; i < width && is_empty; i++)
        is_empty = has_no_text(cell_of(row, names, i));
    for (int64_t i = 0; i < width; i++) {
        JtValue cell = cell_of(row, names, i);
        if (cell.tag > JT_STRING) {
            jt_error_in_library("Csv.stringify", "a field must be a simple value, not %t", cell);
            return;
        }
        jt_builder_bytes(out, &separator, i > 0);
        jt_csv_append_field(out, has_no_text(cell) ? &jt_str_empty : jt_text_of(cell), separator,
                            is_empty && !i);
    }
    jt_builder_c_text(out, "\n");
}

// The keys of all rows, in the order in which they first appear.
static JtArray *names_in(JtArray *rows) {
    JtMap *names = jt_map_new(0);
    for (int64_t i = 0; i < rows->length; i++) {
        JtValue row = jt_array_at(rows, i), key, value;
        if (row.tag != JT_MAP && row.tag != JT_ARRAY)
            jt_error_in_library("Csv.stringify", "a row must be a map or an array, not %t", row);
        for (size_t cursor = 0; row.tag == JT_MAP && jt_map_next(row.as.map, &cursor, &key, &value);)
            jt_map_put(names, key, jt_void());
    }
    return jt_map_keys(names);
}

// A first row that looks like `sep=;` would be lost, quoted or not, unless a real such line comes before it.
static JtStr *keep_first_row(JtStr *text, char separator) {
    if (!jt_rows_separator_line(&(JtRows){.at = text->bytes, .end = text->bytes + text->size}))
        return text;
    char line[] = {'s', 'e', 'p', '=', separator, '\n'};
    return jt_str_append(jt_str_new(line, sizeof line), text);
}

JtStr *jt_csv_stringify(JtArray *rows, JtValue given_options) {
    JtOptions options;
    if (!jt_options_for_csv("Csv.stringify", true, given_options, &options))
        return NULL;
    char separator = options.separator ? options.separator : ',';
    JtArray *names = names_in(rows);
    JtBuilder out;
    jt_builder_start(&out, 128);
    if (options.header != JT_NO && names->length)
        append_row(&out, jt_array(names), names, separator);
    for (int64_t i = 0; i < rows->length && !jt_error_pending; i++)
        append_row(&out, jt_array_at(rows, i), names, separator);
    return keep_first_row(jt_builder_finish(&out), separator);
}
