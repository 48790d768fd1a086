// How the YAML reader refuses a text.
#include "models/yaml_parser.h"
#include "values/utf8.h"

#define NO_BREAK_SPACE "\xC2\xA0"

JtValue jt_yaml_stop(JtYaml *yaml) {
    yaml->at = yaml->line = yaml->end;
    yaml->indent = -1;
    return jt_void();
}

JtValue jt_yaml_fail(JtYaml *yaml, const char *at, const char *format, ...) {
    if (!jt_error_pending) {
        JtBuilder cause;
        jt_builder_start(&cause, 128);
        va_list arguments;
        va_start(arguments, format);
        jt_error_format(&cause, format, arguments);
        va_end(arguments);
        JT_FAIL_AT(&yaml->reading, at, "%v", jt_string(jt_builder_finish(&cause)));
    }
    return jt_yaml_stop(yaml);
}

// One that stands where a space would matter, from the line of the latest scalar to that of the fault.
static const char *suspect_no_break_space(const JtYaml *yaml, const char *fault) {
    const char *start = yaml->reading.document.start, *end = jt_yaml_line_end(yaml, fault);
    const char *at = yaml->latest_scalar < fault ? yaml->latest_scalar : fault;
    while (at > start && at[-1] != '\n')
        at--;
    for (; (at = memmem(at, end - at, NO_BREAK_SPACE, 2)); at += 2)
        if (at == start || at == fault || at[2] == '#' || jt_yaml_is_space(at[-1]) ||
            jt_yaml_is(at[-1], JT_YAML_INDICATOR))
            return at;
    return NULL;
}

JtValue jt_yaml_bad_syntax(JtYaml *yaml, const char *at, const char *cause) {
    const char *suspect = jt_error_pending ? NULL : suspect_no_break_space(yaml, at);
    if (!suspect)
        return jt_yaml_fail(yaml, at, "%s", cause);
    JtSpot spot = jt_document_spot(&yaml->reading.document, suspect);
    return jt_yaml_fail(yaml, at,
                        "%s; line %d has a no-break space (U+00A0) at column %d, which YAML takes for text",
                        cause, spot.line, spot.column);
}

JtValue jt_yaml_expected(JtYaml *yaml, const char *wanted) {
    if (jt_error_pending)
        return jt_yaml_stop(yaml);
    const char *at = yaml->at;
    JtBuilder cause;
    jt_builder_start(&cause, 128);
    jt_builder_c_text(&cause, "expected ");
    jt_builder_c_text(&cause, wanted);
    jt_builder_c_text(&cause, ", found ");
    if (jt_yaml_is_space(*at)) {
        jt_builder_c_text(&cause, *at == ' '    ? "a space"
                                  : *at == '\t' ? "a tab"
                                  : *at         ? "the end of the line"
                                                : "the end of the text");
    } else {
        jt_builder_c_text(&cause, "`");
        jt_builder_bytes(&cause, at, jt_utf8_width(at, yaml->end - at));
        jt_builder_c_text(&cause, strchr("@`%", *at) ? "`; put text that starts so in quotes" : "`");
    }
    jt_builder_bytes(&cause, "", 1);
    return jt_yaml_bad_syntax(yaml, at, cause.buffer->bytes);
}

bool jt_yaml_spend(JtYaml *yaml, int64_t cost, const char *at, const char *spenders) {
    if ((yaml->copy_budget -= cost) < 0)
        jt_yaml_fail(yaml, at, "%s make this document far larger than its text", spenders);
    return yaml->copy_budget >= 0;
}
