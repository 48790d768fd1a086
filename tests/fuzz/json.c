// Text is refused with a position, or gives a model that survives being written and read again.
#include "fuzz.h"

#include "values/number.h"
#include "values/operators.h"

// Indenting deep nesting takes quadratic room.
enum { LONGEST_INDENTED = 256 };

static void check_round_trip(JtValue model, int indentation) {
    check_strings(model);
    JtStr *text = jt_json_stringify(model, jt_int(indentation));
    assert(!jt_error_pending);
    JtValue again = jt_json_parse(text);
    assert(!jt_error_pending && again.tag == model.tag && jt_operator_equal(model, again));
    assert(jt_str_equal(text, jt_json_stringify(again, jt_int(indentation))));
}

// The reader's short cut and the printer's digits must both agree with the C library.
static void check_float(const JtDocument *input, double value) {
    double expected;
    if (jt_number_read_float(input->start, input->end - input->start, &expected))
        assert(jt_float(value).as.bits == jt_float(expected).as.bits);
    char printed[JT_NUMBER_TEXT_LIMIT];
    assert(jt_number_read_float(printed, jt_number_write_float(printed, value) - printed, &expected));
    assert(jt_float(value).as.bits == jt_float(expected).as.bits);
}

void fuzz(const JtDocument *input) {
    size_t size = input->end - input->start;
    JtValue model = read_with(jt_json_read, input, (JtOptions){0});
    bool is_valid = !was_refused();
    if (is_valid)
        check_round_trip(model, size <= LONGEST_INDENTED ? size % 3 : 0);
    if (is_valid && model.tag == JT_FLOAT)
        check_float(input, model.as.real);

    JtValue lines = read_with(jt_json_read_lines, input, (JtOptions){0});
    bool are_lines_valid = !was_refused();
    if (is_valid && !memchr(input->start, '\n', size))
        assert(are_lines_valid && jt_operator_equal(lines, jt_array(jt_array_of(1, &model))));
    else if (are_lines_valid)
        check_round_trip(lines, 0);

    JtOptions options = {.is_lenient = true, .duplicates = size % 3, .keeps_scalars_as_text = size % 2};
    assert(check_with_places(jt_json_read, input, options) || !is_valid);
}
