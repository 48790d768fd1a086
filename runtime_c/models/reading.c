#include "models/reading.h"

JtValue jt_reading_run(JtReader *reader, JtReading *reading) {
    jt_draft_begin_model();
    JtValue model = reader(reading);
    if (reading->origin)
        jt_origin_finish(reading->origin);
    return jt_draft_end_model(jt_error_pending ? jt_absent() : model);
}

JtDuplicates jt_reading_repeated_key(const JtReading *reading, JtStr *key, const char *at) {
    if (reading->options.duplicates == JT_REFUSE_REPEATS)
        JT_FAIL_AT(reading, at, "key `%v` is repeated%s", jt_string(key),
                   reading->options.is_lenient ? "; choose a value with the option `duplicates`" : "");
    return reading->options.duplicates;
}

JtValue jt_reading_huge_integer(const JtReading *reading, JtStr *digits, const char *at) {
    if (!reading->options.is_lenient)
        return JT_FAIL_AT(reading, at, "this integer does not fit in 64 bits");
    jt_document_warn(
        &reading->document, at, "huge-integer",
        "this integer does not fit in 64 bits, so it is read as a string; `scalars: 'text'` does that "
        "for every number");
    return jt_string(digits);
}

bool jt_reading_add_member(const JtReading *reading, JtDraft *map, JtStr *key, const char *key_at,
                           JtValue value) {
    if (jt_draft_key(map, key->bytes, key->size) ||
        jt_reading_repeated_key(reading, key, key_at) == JT_KEEP_LAST)
        jt_draft_add(map, value);
    return !jt_error_pending;
}
