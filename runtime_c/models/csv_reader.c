// CSV as spreadsheets save it.
#include "library/library.h"
#include "models/csv_rows.h"
#include "models/draft.h"
#include "models/models.h"

#include <stdlib.h>

enum { ROWS_SAMPLED = 100 };

// How well a separator explains the start of the text. Earlier members count for more.
typedef struct {
    bool splits_header, is_well_formed;
    int fitting_percent; // Of the rows, those as wide as the header.
    bool needs_no_title;
    size_t width;
    bool ends_in_table; // At least the later half of the rows are split into equally many fields.
} Fit;

static Fit fit_of(JtRows rows, bool has_header) {
    Fit fit = {.is_well_formed = true, .needs_no_title = true};
    if (jt_rows_next(&rows) && has_header && jt_rows_at_title(&rows))
        fit.needs_no_title = !jt_rows_next(&rows);
    fit.width = rows.fields.count;
    int count = 1, fitting = 1, run = 0;
    size_t run_width = 0;
    for (; count < ROWS_SAMPLED && !rows.fault && jt_rows_next(&rows); count++) {
        run = rows.fields.count == run_width ? run + 1 : 1;
        run_width = rows.fields.count;
        fitting += rows.fields.count == fit.width;
        fit.is_well_formed &= rows.fields.count <= fit.width || !has_header;
        if (!has_header && fit.width == 1)
            fit.width = rows.fields.count;
    }
    fit.splits_header = fit.width > 1;
    fit.ends_in_table = run_width > 1 && run > 1 && 2 * run >= count;
    fit.is_well_formed &= !rows.fault;
    fit.fitting_percent = 100 * fitting / count;
    free(rows.fields.items);
    return fit;
}

static int64_t score(Fit fit) {
    int64_t rank = (fit.is_well_formed * 101 + fit.fitting_percent) * 2 + fit.needs_no_title;
    // A table below several lines of notes must be an error, and not pass for a single column.
    return fit.splits_header ? rank << 32 | fit.width : fit.ends_in_table;
}

static char detect_separator(const JtDocument *document, JtRows rows, bool has_header, char fallback) {
    rows.separator = fallback;
    int64_t best = score(fit_of(rows, has_header));
    char chosen = fallback, rival = 0;
    for (const char *candidate = ",;\t"; *candidate; candidate++) {
        rows.separator = *candidate;
        Fit fit = fit_of(rows, has_header);
        if (score(fit) > best && (fit.needs_no_title || fallback != '\t'))
            best = score(fit), chosen = *candidate, rival = 0;
        else if (best && score(fit) == best && *candidate != chosen && fallback != '\t')
            rival = *candidate;
    }
    if (rival)
        jt_document_fail(document, jt_document_spot(document, rows.at),
                         "both `%v` and `%v` could be the separator; choose with the option `separator`",
                         jt_string(jt_str_new(&chosen, 1)), jt_string(jt_str_new(&rival, 1)));
    return chosen;
}

static JtSpot spot_of(const JtDocument *document, JtField field) {
    return jt_document_spot(document, field.start - field.is_quoted);
}

// Spreadsheets save columns that were once used, so unnamed ones at the end are left out.
static JtArray *read_names(const JtDocument *document, JtRows *rows) {
    JtArray *names = jt_array_new(JT_STRING, rows->fields.count);
    for (size_t i = 0; i < rows->fields.count; i++)
        jt_array_push(names, jt_string(jt_shaping_trim(jt_rows_text(rows->fields.items[i]))));
    while (names->length > 1 && !names->items[names->length - 1].string->size)
        names->length--;
    JtMap *seen = jt_map_new(names->length);
    for (int64_t i = 0; i < names->length; i++) {
        JtValue name = jt_array_at(names, i);
        if (jt_map_find(seen, name).tag != JT_ABSENT && !jt_error_pending)
            jt_document_fail(document, spot_of(document, rows->fields.items[i]),
                             name.as.string->size ? "column `%v` is repeated" : "a second column has no name",
                             name);
        jt_map_put(seen, name, jt_void());
    }
    return names;
}

static JtValue record_of(const JtDocument *document, JtRows *rows, JtArray *names, size_t header_width) {
    JtField *fields = rows->fields.items;
    if (rows->fields.count > header_width)
        return jt_document_fail(document, spot_of(document, fields[header_width]),
                                "this row has %d fields, but the header has %d", rows->fields.count,
                                header_width);
    for (size_t i = names->length; i < rows->fields.count; i++)
        if (fields[i].start < fields[i].end)
            return jt_document_fail(document, spot_of(document, fields[i]), "this column has no name");
    JtDraft record = jt_draft_new();
    for (size_t i = 0; i < (size_t)names->length; i++) {
        jt_draft_key(&record, names->items[i].string->bytes, names->items[i].string->size);
        jt_draft_add(&record, jt_string(i < rows->fields.count ? jt_rows_text(fields[i]) : &jt_str_empty));
    }
    return jt_draft_map(&record);
}

static void read_records(const JtDocument *document, JtRows *rows, JtDraft *records) {
    if (!jt_rows_next(rows))
        return;
    if (jt_rows_at_title(rows)) {
        jt_document_warn(document, spot_of(document, rows->fields.items[0]),
                         "this line is skipped as a title");
        jt_rows_next(rows);
    }
    size_t header_width = rows->fields.count;
    JtArray *names = read_names(document, rows);
    while (!jt_error_pending && jt_rows_next(rows))
        jt_draft_add(records, record_of(document, rows, names, header_width));
}

static void read_arrays(JtRows *rows, JtDraft *arrays) {
    while (jt_rows_next(rows)) {
        JtDraft row = jt_draft_new();
        for (size_t i = 0; i < rows->fields.count; i++)
            jt_draft_add(&row, jt_string(jt_rows_text(rows->fields.items[i])));
        jt_draft_add(arrays, jt_draft_array(&row));
    }
}

JtValue jt_csv_read(const JtDocument *document, JtCsvOptions options, char fallback_separator) {
    JtRows rows = {.at = document->start, .end = document->end};
    char declared = jt_rows_separator_line(&rows);
    rows.separator = options.separator ? options.separator : declared;
    if (!rows.separator)
        rows.separator = detect_separator(document, rows, options.has_header, fallback_separator);
    if (jt_error_pending)
        return jt_absent();
    jt_draft_begin_model();
    JtDraft all = jt_draft_new();
    if (options.has_header)
        read_records(document, &rows, &all);
    else
        read_arrays(&rows, &all);
    free(rows.fields.items);
    if (rows.fault)
        jt_document_fail(document, jt_document_spot(document, rows.fault_at), "%s", rows.fault);
    return jt_draft_end_model(jt_error_pending ? jt_absent() : jt_draft_array(&all));
}

JtValue jt_csv_parse(JtStr *text, JtValue given_options) {
    JtDocument document = jt_document_of_text("Csv.parse", text);
    JtCsvOptions options;
    if (!jt_csv_options("Csv.parse", given_options, &options))
        return jt_absent();
    return jt_csv_read(&document, options, ',');
}
