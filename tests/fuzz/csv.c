// Text is refused with a position, or gives rows that survive being written and read again.
#include "fuzz.h"

#include "values/operators.h"

static void check_round_trip(JtValue rows, char separator, bool has_header) {
    check_strings(rows);
    JtMap *options = jt_map_new(2);
    jt_map_put_named(options, "separator", jt_string(jt_str_new(&separator, 1)));
    jt_map_put_named(options, "header", jt_bool(has_header));
    JtStr *text = jt_csv_stringify(rows.as.array, jt_map(options));
    assert(!jt_error_pending);
    JtValue again = jt_csv_parse(text, jt_map(options));
    assert(!jt_error_pending && jt_operator_equal(rows, again));
}

// The size picks the options, so that an input is a plain CSV file.
void fuzz(const JtDocument *input) {
    size_t size = input->end - input->start;
    for (int has_header = 0; has_header < 2; has_header++) {
        JtOptions options = {.format = size % 4 ? JT_CSV : JT_TSV,
                             .separator = size % 5 ? 0 : '|',
                             .header = has_header ? JT_YES : JT_NO};
        JtValue rows = read_with(jt_csv_read, input, options);
        if (!was_refused())
            check_round_trip(rows, ",;\t| =s"[size % 7], has_header);
        options.is_lenient = true;
        options.duplicates = size % 3;
        options.trim = size % 2 ? JT_YES : JT_UNSET;
        *options.comment = size % 7 ? 0 : '#';
        check_with_places(jt_csv_read, input, options);
    }
}
