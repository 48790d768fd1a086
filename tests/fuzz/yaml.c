// Text is refused with a position, or gives a model. What validates also loads, and JSON means the same.
#include "fuzz.h"

#include "values/operators.h"

static bool loads(const JtDocument *input, JtOptions options, JtValue *model) {
    *model = read_with(jt_yaml_read, input, options);
    if (was_refused())
        return false;
    if (!memchr(input->start, '*', input->end - input->start)) // Aliases can make a walk endless.
        check_strings(*model);
    return true;
}

void fuzz(const JtDocument *input) {
    JtDocument quiet = *input;
    quiet.is_quiet = true;
    size_t size = input->end - input->start;
    JtValue model, other;
    bool is_valid = loads(&quiet, (JtOptions){0}, &model);
    assert(loads(&quiet, (JtOptions){.is_lenient = true}, &other) || !is_valid);
    JtOptions varied = {.is_lenient = true,
                        .wants_all_documents = true,
                        .duplicates = size % 3,
                        .is_yaml_1_1 = size % 2,
                        .keeps_scalars_as_text = size % 5 == 0};
    loads(&quiet, varied, &other);

    JtValue json = read_with(jt_json_read, input, (JtOptions){0});
    if (!was_refused() && is_valid)
        assert(jt_operator_equal(json, model));
}
