// CSV as spreadsheets save it, and as people type it.
#include "library/library.h"
#include "models/csv_layout.h"
#include "models/models.h"
#include "os/vectors.h"
#include "values/number.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct {
    JtStr *name;   // NULL if it is left out.
    JtStr *latest; // Its value in the row before. A column often repeats that, and then shares the string.
    size_t field;  // Which gives its value. Under `duplicates: 'last'`, that is a later one.
} Column;

typedef struct {
    const JtReading *reading;
    JtRows rows;
    JT_VECTOR(Column) columns;
    JtKeys *keys; // Those of every record, once the first has shown that they make a shape.
    bool is_ascii, restates_values;
} Table;

static const char *start_of(JtField field) { return field.start - field.is_quoted; }

static inline JtValue value_of(const Table *table, JtField field) {
    if (JT_UNLIKELY(table->reading->options.trim == JT_YES) && !field.is_quoted)
        field = jt_rows_trimmed(field);
    return jt_reading_scalar(table->reading, jt_string(jt_rows_text(field)), start_of(field));
}

static inline bool next_row(Table *table) {
    JtRows *rows = &table->rows;
    if (jt_error_pending || !jt_rows_next(rows))
        return false;
    JtField first = rows->fields.items[0];
    if (JT_UNLIKELY(rows->fields.count == 1) && !first.is_quoted && *first.start == '#' && !*rows->comment)
        jt_document_warn(&table->reading->document, first.start, "csv-comment",
                         "this line is kept as a row; the option `comment: '#'` leaves such lines out");
    return true;
}

static void warn_of_odd_header(const Table *table) {
    const JtReading *reading = table->reading;
    const JtField *fields = table->rows.fields.items;
    size_t count = table->rows.fields.count, spaced = 0, numbers = 0;
    for (size_t i = 0; i < count; i++) {
        const char *start = start_of(fields[i]);
        JtField text = jt_rows_trimmed(fields[i]);
        spaced += i && (fields[i].is_quoted ? start[-1] == ' ' : start < fields[i].end && *start == ' ');
        numbers += jt_number_read_float(text.start, text.end - text.start, &(double){0});
    }
    if (count > 1 && spaced == count - 1 && reading->options.trim == JT_UNSET && table->rows.separator != ' ')
        jt_document_warn(
            &reading->document, start_of(fields[0]), "csv-spaces",
            "a space follows each separator, and stays in the values; the option `trim: true` drops it");
    if (numbers == count && reading->options.header == JT_UNSET)
        jt_document_warn(
            &reading->document, start_of(fields[0]), "csv-header",
            "this line of numbers is taken as the header; if there is none, give `header: false`");
}

// Gives a flag for each column, which the caller frees.
static bool *find_filled_columns(const Table *table) {
    size_t count = table->columns.count;
    bool *is_filled = memset(jt_reallocate(NULL, count), 0, count);
    JtRows ahead = table->rows;
    ahead.fields.items = NULL, ahead.fields.capacity = 0;
    while (jt_rows_next(&ahead))
        for (size_t i = 0; i < count && i < ahead.fields.count; i++)
            is_filled[i] |= !jt_rows_is_blank(ahead.fields.items[i]);
    free(ahead.fields.items);
    return is_filled;
}

static void settle_unnamed_columns(Table *table) {
    Column *columns = table->columns.items;
    size_t count = table->columns.count, named_end = count, unnamed = 0;
    while (named_end > 1 && !columns[named_end - 1].name->size)
        named_end--;
    for (size_t i = 0; i < named_end; i++)
        unnamed += !columns[i].name->size;
    // Programs that validate may rely on the empty key of a lone unnamed column, which Csv.stringify writes.
    size_t first = unnamed == 1 && !table->reading->options.is_lenient ? named_end : 0;
    bool *is_filled = NULL;
    for (size_t i = first; i < count; i++) {
        if (columns[i].name->size)
            continue;
        is_filled = is_filled ? is_filled : find_filled_columns(table);
        char name[32];
        snprintf(name, sizeof name, "column%zu", i + 1);
        columns[i].name = is_filled[i] ? jt_str_from_c(name) : NULL;
        if (is_filled[i])
            jt_document_warn(
                &table->reading->document, start_of(table->rows.fields.items[i]), "csv-unnamed",
                "this column has no name, so it is called `%s`; `header: false` gives plain rows", name);
    }
    free(is_filled);
}

static void settle_repeated_columns(Table *table) {
    const JtOptions *options = &table->reading->options;
    JtMap *seen = jt_map_new(table->columns.count);
    for (size_t i = 0; i < table->columns.count && !jt_error_pending; i++) {
        Column *column = &table->columns.items[i];
        JtValue earlier = column->name ? jt_map_find(seen, jt_string(column->name)) : jt_void();
        if (earlier.tag == JT_ABSENT)
            jt_map_put(seen, jt_string(column->name), jt_int(i));
        if (earlier.tag != JT_INT)
            continue;
        if (options->duplicates == JT_REFUSE_REPEATS)
            JT_FAIL_AT(table->reading, start_of(table->rows.fields.items[i]), "column `%v` is repeated%s",
                       jt_string(column->name),
                       options->is_lenient ? "; choose one with the option `duplicates`" : "");
        if (options->duplicates == JT_KEEP_LAST)
            table->columns.items[earlier.as.integer].field = i;
        column->name = NULL;
    }
}

static void read_header(Table *table) {
    for (size_t i = 0; i < table->rows.fields.count; i++) {
        JtStr *name = jt_shaping_trim(jt_rows_text(table->rows.fields.items[i]));
        jt_vector_push(table->columns, ((Column){name, &jt_str_empty, i}));
    }
    warn_of_odd_header(table);
    settle_unnamed_columns(table);
    settle_repeated_columns(table);
}

static inline JtValue value_in(const Table *table, Column *column, JtField field) {
    size_t size = field.end - field.start;
    if (field.is_quoted || table->restates_values)
        return value_of(table, field);
    if (size != column->latest->size || !jt_bytes_are_same(column->latest->bytes, field.start, size))
        column->latest = table->is_ascii ? jt_str_of_ascii(field.start, size) : jt_str_new(field.start, size);
    return jt_string(column->latest);
}

static JtValue record_of(Table *table) {
    const JtField *fields = table->rows.fields.items;
    size_t count = table->rows.fields.count, width = table->columns.count;
    if (count > width) {
        bool may_be_title = width == 1 && table->reading->options.is_lenient;
        return JT_FAIL_AT(table->reading, start_of(fields[width]),
                          "this row has %d fields, but the header has %d%s", count, width,
                          may_be_title ? "; the option `skip` leaves out lines above the header" : "");
    }
    JtField padding = {fields[count - 1].end, fields[count - 1].end, false};
    JtDraft record = jt_draft_new();
    for (Column *column = table->columns.items; width--; column++) {
        if (!column->name)
            continue;
        if (!table->keys)
            jt_draft_key(&record, column->name->bytes, column->name->size);
        jt_draft_add(&record,
                     value_in(table, column, column->field < count ? fields[column->field] : padding));
    }
    if (!record.hashed)
        record.keys = table->keys = table->keys ? table->keys : record.keys;
    return jt_reading_container(table->reading, jt_draft_map(&record), start_of(fields[0]));
}

static void read_records(Table *table, JtDraft *records) {
    jt_rows_skip_comments(&table->rows);
    const char *first = table->rows.at;
    int titles = jt_csv_layout_skip_titles(&table->rows, table->rows.is_lenient ? JT_MOST_TITLES : 1);
    if (titles == 1)
        jt_document_warn(&table->reading->document, first, "csv-title",
                         "this line is skipped as a title; the option `skip` does that quietly");
    else if (titles)
        jt_document_warn(&table->reading->document, first, "csv-title",
                         "%d lines are skipped as titles; the option `skip` does that quietly",
                         (int64_t)titles);
    if (jt_rows_next(&table->rows))
        read_header(table);
    while (table->columns.count && next_row(table))
        jt_draft_add(records, record_of(table));
}

static void read_arrays(Table *table, JtDraft *arrays) {
    while (next_row(table)) {
        const JtField *fields = table->rows.fields.items;
        JtDraft row = jt_draft_new();
        for (size_t i = 0; i < table->rows.fields.count; i++)
            jt_draft_add(&row, value_of(table, fields[i]));
        jt_draft_add(arrays, jt_reading_container(table->reading, jt_draft_array(&row), start_of(fields[0])));
    }
}

JtValue jt_csv_read(JtReading *reading) {
    size_t size = reading->document.end - reading->document.start;
    Table table = {reading, jt_csv_layout_begin(reading),
                   .is_ascii = jt_vectors_skip_ascii(reading->document.start, size) == size,
                   .restates_values = reading->options.trim == JT_YES || reading->offsets};
    JtDraft all = jt_draft_new();
    if (!jt_error_pending)
        (reading->options.header == JT_NO ? read_arrays : read_records)(&table, &all);
    free(table.rows.fields.items);
    free(table.columns.items);
    if (table.rows.fault)
        JT_FAIL_AT(reading, table.rows.fault_at, "%s", table.rows.fault);
    return jt_error_pending ? jt_absent()
                            : jt_reading_container(reading, jt_draft_array(&all), reading->document.start);
}

JtValue jt_csv_parse(JtStr *text, JtValue options) {
    JtReading reading = {.document = jt_document_of_text("Csv.parse", text)};
    if (!jt_options_for_csv("Csv.parse", false, options, &reading.options))
        return jt_absent();
    return jt_reading_run(jt_csv_read, &reading);
}
