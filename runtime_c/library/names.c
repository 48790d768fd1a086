// Splits a name into words, and joins them in another style.
#include "library/library.h"
#include "values/utf8.h"

typedef enum { BETWEEN_WORDS, LOWER, UPPER, CASELESS } Class;
typedef enum { ALL_LOWER, ALL_UPPER, CAPITALISED, AS_IT_IS } Style;

static inline Class class_of(int32_t code) {
    if (code < 0x80)
        return code < 0                    ? CASELESS
               : (unsigned)code - 'a' < 26 ? LOWER
               : (unsigned)code - 'A' < 26 ? UPPER
               : (unsigned)code - '0' < 10 ? CASELESS
                                           : BETWEEN_WORDS;
    if (jt_case_lower_of(code) != (uint32_t)code)
        return UPPER;
    if (jt_case_upper_of(code) != (uint32_t)code || code == 0xDF)
        return LOWER;
    bool is_punctuation =
        code < 0xC0 || (code >= 0x2000 && code < 0x2070) || (code >= 0x3000 && code < 0x3004);
    return is_punctuation ? BETWEEN_WORDS : CASELESS;
}

// Whether a capital that follows capitals starts a word: it does in `HTTPServer`, but not in `userIDs`.
static inline bool starts_lower_word(const char *next, const char *end) {
    if (next == end)
        return false;
    int32_t code = jt_utf8_next(&next, end);
    return code == 's' ? next < end && class_of(jt_utf8_next(&next, end)) == LOWER : class_of(code) == LOWER;
}

static inline char *write_in_case(char *out, int32_t code, Class class, bool is_upper) {
    if (JT_UNLIKELY(code >= 0x80))
        return jt_utf8_encode(out, is_upper ? jt_case_upper_of(code) : jt_case_lower_of(code));
    *out = class == (is_upper ? LOWER : UPPER) ? code ^ ('a' ^ 'A') : code;
    return out + 1;
}

// A capital starts a word after a small letter (`maxSize`, `utf8Text`), or before one (`HTTPServer`).
static inline JtStr *restyle(JtStr *name, Style first_style, Style later_style, char joiner) {
    char small[128];
    size_t room = 3 * (size_t)name->size; // Each character may gain a joiner, and a byte as it changes case.
    char *start = room <= sizeof small ? small : jt_buffer_new(room)->bytes, *out = start;
    Class previous = BETWEEN_WORDS, last_letter = BETWEEN_WORDS;
    Style style = first_style;
    uint32_t seen = 0;
    for (const char *at = name->bytes, *end = at + name->size; at < end;) {
        int32_t code = jt_utf8_next(&at, end);
        Class class = class_of(code);
        seen |= code;
        bool starts_word = previous == BETWEEN_WORDS ||
                           (class == UPPER && (last_letter == LOWER || starts_lower_word(at, end)));
        previous = class;
        last_letter = class == CASELESS ? last_letter : class;
        if (class == BETWEEN_WORDS)
            continue;
        if (starts_word && out > start) {
            style = later_style;
            if (joiner)
                *out++ = joiner;
        }
        bool is_upper = style == ALL_UPPER || (style == CAPITALISED && starts_word);
        if (code < 0)
            *out++ = at[-1];
        else if (style == AS_IT_IS)
            out = jt_utf8_encode(out, code);
        else
            out = write_in_case(out, code, class, is_upper);
        // Most of a name is small letters inside a word, which need none of the tests above.
        for (; at < end && (unsigned)*at - 'a' < 26; previous = last_letter = LOWER)
            out = write_in_case(out, *at++, LOWER, style == ALL_UPPER);
    }
    return seen >> 7 ? jt_str_new(start, out - start) : jt_str_of_ascii(start, out - start);
}

JtStr *jt_names_camel(JtStr *name) { return restyle(name, ALL_LOWER, CAPITALISED, 0); }
JtStr *jt_names_pascal(JtStr *name) { return restyle(name, CAPITALISED, CAPITALISED, 0); }
JtStr *jt_names_snake(JtStr *name) { return restyle(name, ALL_LOWER, ALL_LOWER, '_'); }
JtStr *jt_names_kebab(JtStr *name) { return restyle(name, ALL_LOWER, ALL_LOWER, '-'); }
JtStr *jt_names_constant(JtStr *name) { return restyle(name, ALL_UPPER, ALL_UPPER, '_'); }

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
    bool starts_word = true;
    for (const char *at = words->bytes, *end = at + words->size; at < end;) {
        int32_t code = jt_utf8_next(&at, end);
        bool is_upper = style == ALL_UPPER || (style == CAPITALISED && starts_word);
        if ((starts_word = code == '_')) {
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
