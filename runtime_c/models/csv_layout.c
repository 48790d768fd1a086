#include "models/csv_layout.h"

#include <stdlib.h>

typedef struct {
    const char *start;
    size_t width; // Zero for a note that does not split into fields.
    bool has_one_text, is_note;
} Line;

// A note starts with `#`. Its quotes need not match, so it ends with its line.
static bool next_line(JtRows *rows, Line *line) {
    jt_rows_skip_comments(rows);
    *line = (Line){.start = rows->at, .is_note = rows->at < rows->end && *rows->at == '#'};
    const char *end = rows->end, *line_end = line->is_note ? jt_rows_end_of_line(rows) : end;
    rows->end = line_end;
    bool is_row = jt_rows_next(rows);
    rows->end = end;
    if (line->is_note)
        rows->at = line_end, rows->fault = NULL;
    line->width = is_row ? rows->fields.count : 0;
    // In `,name` the first column has no name.
    line->has_one_text = is_row && rows->filled_count == 1 &&
                         (!jt_rows_is_blank(rows->fields.items[0]) || (line->width > 2 && rows->is_lenient));
    return is_row || line->is_note;
}

int jt_csv_layout_skip_titles(JtRows *rows, int most) {
    JtRows ahead = *rows;
    ahead.fields.items = NULL, ahead.fields.capacity = 0;
    Line lines[JT_MOST_TITLES + 2], after;
    int count = 0; // Of the lines above the first that is surely part of the table.
    bool has_table;
    while ((has_table = count <= most + 1 && next_line(&ahead, &lines[count])) &&
           (lines[count].has_one_text || lines[count].is_note))
        count++;
    has_table &= ahead.filled_count > 1 || count == 0;
    bool goes_on = has_table && next_line(&ahead, &after) && after.width > 1;
    free(ahead.fields.items);
    if (!has_table)
        return 0;
    int titles = 0, texts = 0;
    for (; titles < count; titles++) {
        Line line = lines[titles];
        if (!line.has_one_text && (line.width == lines[count].width || !rows->is_lenient))
            break;
        texts += !line.is_note;
    }
    // Several plain lines above one wide row are more likely a single column.
    if (titles > most || (texts > 1 && titles == count && !goes_on))
        return 0;
    rows->at = lines[titles].start;
    return titles;
}

enum { ROWS_SAMPLED = 100 };

// How well a separator explains the start of the text. Earlier members count for more.
typedef struct {
    bool splits_header, is_well_formed;
    int fitting_percent; // Of the rows, those as wide as the header.
    bool needs_no_title;
    size_t width;
    bool ends_in_table; // At least the later half of the rows are split into equally many fields.
} Fit;

static Fit fit_of(JtRows rows, const JtOptions *options) {
    bool has_header = options->header != JT_NO;
    int titles = has_header ? jt_csv_layout_skip_titles(&rows, options->is_lenient ? JT_MOST_TITLES : 1) : 0;
    Fit fit = {.is_well_formed = true, .needs_no_title = !titles};
    jt_rows_next(&rows);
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
    fit.fitting_percent = 100 * fitting / (count + (titles > 1 ? titles - 1 : 0));
    // One column of text, with the separator in some of its lines, is no table below titles.
    fit.splits_header &= titles <= 1 || 2 * fitting > count;
    free(rows.fields.items);
    return fit;
}

static int64_t score(Fit fit) {
    int64_t rank = (fit.is_well_formed * 101 + fit.fitting_percent) * 2 + fit.needs_no_title;
    // A table below several lines of notes must be an error, and not pass for a single column.
    return fit.splits_header ? rank << 32 | fit.width : fit.ends_in_table;
}

static char detect_separator(const JtReading *reading, JtRows rows) {
    char fallback = reading->options.format == JT_TSV ? '\t' : ',';
    rows.separator = fallback;
    int64_t best = score(fit_of(rows, &reading->options));
    char chosen = fallback, rival = 0;
    for (const char *candidate = ",;\t"; *candidate; candidate++) {
        rows.separator = *candidate;
        Fit fit = fit_of(rows, &reading->options);
        if (score(fit) > best && (fit.needs_no_title || fallback != '\t'))
            best = score(fit), chosen = *candidate, rival = 0;
        else if (best && score(fit) == best && *candidate != chosen && fallback != '\t')
            rival = *candidate;
    }
    if (rival)
        JT_FAIL_AT(reading, rows.at,
                   "both `%v` and `%v` could be the separator; choose with the option `separator`",
                   jt_string(jt_str_new(&chosen, 1)), jt_string(jt_str_new(&rival, 1)));
    return chosen;
}

JtRows jt_csv_layout_begin(const JtReading *reading) {
    const JtOptions *options = &reading->options;
    JtRows rows = {.at = reading->document.start,
                   .end = reading->document.end,
                   .comment = options->comment,
                   .is_lenient = options->is_lenient};
    for (int64_t line = 0; line < options->skipped_lines && rows.at < rows.end; line++)
        jt_rows_skip_line(&rows);
    char declared = jt_rows_separator_line(&rows);
    rows.separator = options->separator ? options->separator : declared;
    if (!rows.separator)
        rows.separator = detect_separator(reading, rows);
    return rows;
}
