// Names that a target language accepts.
#include "library/library.h"
#include "library/reserved_words.h"
#include "values/ascii.h"
#include "values/utf8.h"

typedef struct {
    const char *name, *reserved, *inherited;
    bool ignores_case, needs_more_than_underscores;
} Language;

static const Language languages[] = {
    {"c", .reserved = reserved_in_c},
    {"cpp", .reserved = reserved_in_cpp, .inherited = reserved_in_c},
    {"csharp", .reserved = reserved_in_csharp},
    {"go", .reserved = reserved_in_go},
    {"java", .reserved = reserved_in_java},
    {"javascript", .reserved = reserved_in_javascript},
    {"kotlin", .reserved = reserved_in_kotlin, .needs_more_than_underscores = true},
    {"python", .reserved = reserved_in_python},
    {"rust", .reserved = reserved_in_rust},
    {"sql", .reserved = reserved_in_sql, .ignores_case = true},
    {"swift", .reserved = reserved_in_swift},
    {"typescript", .reserved = reserved_in_typescript, .inherited = reserved_in_javascript},
};

static const Language *language_named(const char *function, JtStr *name) {
    for (size_t i = 0; i < sizeof languages / sizeof *languages; i++)
        if (name->size && *name->bytes == *languages[i].name && name->size == strlen(languages[i].name) &&
            memcmp(name->bytes, languages[i].name, name->size) == 0)
            return &languages[i];
    jt_error_in_library(function,
                        "the language must be c, cpp, csharp, go, java, javascript, kotlin, python, "
                        "rust, sql, swift or typescript, not '%v'",
                        jt_string(name));
    return NULL;
}

static void add_words(JtMap *set, const char *words) {
    for (const char *at = words, *end; at && (end = strchr(at, ' ')); at = end + 1)
        jt_map_put(set, jt_string(jt_str_of_ascii(at, end - at)), jt_void());
}

static bool is_reserved(JtStr *name, const Language *language) {
    static JtMap *sets[sizeof languages / sizeof *languages];
    JtMap **set = &sets[language - languages];
    if (!*set) {
        jt_gc_add_root(set);
        add_words(*set = jt_map_new(128), language->reserved);
        add_words(*set, language->inherited);
    }
    return jt_map_place(*set, jt_string(language->ignores_case ? jt_case_lower(name) : name)).tag;
}

static JtStr *well_spelt(JtStr *text, const Language *language) {
    const char *plain = text->bytes, *text_end = plain + text->size;
    while (plain < text_end && (jt_ascii_is_letter(*plain) ||
                                (plain > text->bytes && (jt_ascii_is_digit(*plain) || *plain == '_'))))
        plain++;
    if (text->size && plain == text_end)
        return text;
    JtBuilder out;
    jt_builder_start(&out, text->length + 2);
    jt_builder_bytes(&out, "_", !text->size || jt_ascii_is_digit(*text->bytes));
    bool has_only_underscores = true;
    for (const char *at = text->bytes, *end = at + text->size; at < end;) {
        int32_t code = jt_utf8_next(&at, end);
        bool is_kept = jt_ascii_is_alphanumeric(code);
        jt_builder_bytes(&out, is_kept ? at - 1 : "_", 1);
        has_only_underscores &= !is_kept;
    }
    jt_builder_bytes(&out, "0", has_only_underscores && language->needs_more_than_underscores);
    return jt_builder_finish(&out);
}

JtStr *jt_identifiers_legal(JtStr *text, JtStr *language_name) {
    const Language *language = language_named("Names.legal", language_name);
    if (!language)
        return NULL;
    JtStr *name = well_spelt(text, language);
    while (is_reserved(name, language))
        name = jt_str_append(name, &jt_str_of_byte['_']);
    return name;
}

JtStr *jt_identifiers_identity(JtStr *name, JtStr *language_name) {
    const Language *language = language_named("Names.scope", language_name);
    return language && language->ignores_case ? jt_case_lower(name) : name;
}
