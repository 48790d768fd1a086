// Joins the words of a name in another style.
#include "library/words.h"

typedef enum { ALL_LOWER, ALL_UPPER, CAPITALISED, AS_IT_IS } Style;

static inline char *write_in_case(char *out, int32_t code, Class class, bool is_upper) {
    if (JT_UNLIKELY(code >= 0x80))
        return jt_utf8_encode(out, is_upper ? jt_case_upper_of(code) : jt_case_lower_of(code));
    *out = class == (is_upper ? LOWER : UPPER) ? code ^ ('a' ^ 'A') : code;
    return out + 1;
}

static inline JtStr *restyle(JtStr *name, Style first_style, Style later_style, char joiner) {
    char small[128];
    size_t room = 3 * (size_t)name->size; // Each character may gain a joiner, and a byte as it changes case.
    char *start = room <= sizeof small ? small : jt_buffer_new(room)->bytes, *out = start;
    WordFinder finder = {0};
    Style style = first_style;
    uint32_t seen = 0;
    for (const char *at = name->bytes, *end = at + name->size; at < end;) {
        int32_t code = jt_utf8_next(&at, end);
        Class class = class_of(code);
        seen |= code;
        bool is_first = starts_word(&finder, class, at, end);
        if (class == BETWEEN_WORDS)
            continue;
        if (is_first && out > start) {
            style = later_style;
            if (joiner)
                *out++ = joiner;
        }
        bool is_upper = style == ALL_UPPER || (style == CAPITALISED && is_first);
        if (code < 0)
            *out++ = at[-1];
        else if (style == AS_IT_IS)
            out = jt_utf8_encode(out, code);
        else
            out = write_in_case(out, code, class, is_upper);
        // Most of a name is small letters inside a word, which need none of the tests above.
        for (; at < end && (unsigned)*at - 'a' < 26; finder = (WordFinder){LOWER, LOWER})
            out = write_in_case(out, *at++, LOWER, style == ALL_UPPER);
    }
    return seen >> 7 ? jt_str_new(start, out - start) : jt_str_of_ascii(start, out - start);
}

JtStr *jt_names_camel(JtStr *name) { return restyle(name, ALL_LOWER, CAPITALISED, 0); }
JtStr *jt_names_pascal(JtStr *name) { return restyle(name, CAPITALISED, CAPITALISED, 0); }
JtStr *jt_names_snake(JtStr *name) { return restyle(name, ALL_LOWER, ALL_LOWER, '_'); }
JtStr *jt_names_kebab(JtStr *name) { return restyle(name, ALL_LOWER, ALL_LOWER, '-'); }
JtStr *jt_names_constant(JtStr *name) { return restyle(name, ALL_UPPER, ALL_UPPER, '_'); }
JtStr *jt_names_title(JtStr *name) { return restyle(name, CAPITALISED, CAPITALISED, ' '); }

static JtStr *restyle_keeping(const char *function, JtStr *name, JtArray *whole, Style first_style,
                              Style later_style, const char *joiner) {
    JtArray *words = jt_words_split(function, name, whole);
    if (!words)
        return NULL;
    JtBuilder out;
    jt_builder_start(&out, name->size + words->length);
    for (int64_t i = 0; i < words->length; i++) {
        Style style = i ? later_style : first_style;
        JtStr *word = (style == ALL_UPPER ? jt_case_upper : jt_case_lower)(words->items[i].string);
        jt_builder_c_text(&out, i ? joiner : "");
        jt_builder_string(&out, style == CAPITALISED ? jt_case_first_upper(word) : word);
    }
    return jt_builder_finish(&out);
}

JtStr *jt_names_camel_keeping(JtStr *name, JtArray *whole) {
    return restyle_keeping("String.toCamelCase", name, whole, ALL_LOWER, CAPITALISED, "");
}
JtStr *jt_names_pascal_keeping(JtStr *name, JtArray *whole) {
    return restyle_keeping("String.toPascalCase", name, whole, CAPITALISED, CAPITALISED, "");
}
JtStr *jt_names_snake_keeping(JtStr *name, JtArray *whole) {
    return restyle_keeping("String.toSnakeCase", name, whole, ALL_LOWER, ALL_LOWER, "_");
}
JtStr *jt_names_kebab_keeping(JtStr *name, JtArray *whole) {
    return restyle_keeping("String.toKebabCase", name, whole, ALL_LOWER, ALL_LOWER, "-");
}
JtStr *jt_names_constant_keeping(JtStr *name, JtArray *whole) {
    return restyle_keeping("String.toConstantCase", name, whole, ALL_UPPER, ALL_UPPER, "_");
}
JtStr *jt_names_title_keeping(JtStr *name, JtArray *whole) {
    return restyle_keeping("String.toTitleCase", name, whole, CAPITALISED, CAPITALISED, " ");
}

typedef struct {
    Style first, later;
    char joiner;
} Spelling;

// `words` has `_` between its words, so they need not be found again.
static JtStr *rejoin(JtStr *words, Spelling spelling) {
    char small[128];
    size_t room = 2 * (size_t)words->size;
    char *start = room <= sizeof small ? small : jt_buffer_new(room)->bytes, *out = start;
    Style style = spelling.first;
    bool is_first = true;
    for (const char *at = words->bytes, *end = at + words->size; at < end;) {
        int32_t code = jt_utf8_next(&at, end);
        bool is_upper = style == ALL_UPPER || (style == CAPITALISED && is_first);
        if ((is_first = code == '_')) {
            style = spelling.later;
            *out = spelling.joiner;
            out += spelling.joiner != 0;
        } else if (code < 0) {
            *out++ = at[-1];
        } else {
            out = write_in_case(out, code, code < 0x80 ? class_of(code) : CASELESS, is_upper);
        }
    }
    return words->size == words->length ? jt_str_of_ascii(start, out - start)
                                        : jt_str_new(start, out - start);
}

JtArray *jt_names_cases(JtStr *name, int64_t wanted) {
    static const Spelling spellings[] = {{ALL_LOWER, CAPITALISED, 0},
                                         {CAPITALISED, CAPITALISED, 0},
                                         {ALL_LOWER, ALL_LOWER, '_'},
                                         {ALL_LOWER, ALL_LOWER, '-'},
                                         {ALL_UPPER, ALL_UPPER, '_'}};
    JtStr *words = restyle(name, AS_IT_IS, AS_IT_IS, '_');
    JtArray *texts = jt_array_new(JT_STRING, __builtin_popcountll(wanted));
    for (; wanted; wanted &= wanted - 1)
        jt_array_push(texts, jt_string(rejoin(words, spellings[__builtin_ctzll(wanted)])));
    return texts;
}
