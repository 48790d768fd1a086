// Where the words of a name start.
#pragma once

#include "library/library.h"
#include "values/utf8.h"

typedef enum { BETWEEN_WORDS, LOWER, UPPER, CASELESS } Class;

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

typedef struct {
    Class previous, last_letter;
} WordFinder;

// Takes each character in turn, given the text after it.
// A capital starts a word after a small letter (`maxSize`, `utf8Text`), or before one (`HTTPServer`).
static inline bool starts_word(WordFinder *finder, Class class, const char *next, const char *end) {
    bool starts = finder->previous == BETWEEN_WORDS ||
                  (class == UPPER && (finder->last_letter == LOWER || starts_lower_word(next, end)));
    *finder = (WordFinder){class, class == CASELESS ? finder->last_letter : class};
    return starts;
}

// `whole` is an array of words that are not to be split, or NULL. It throws if they are not strings.
JtArray *jt_words_split(const char *function, JtStr *name, JtArray *whole);
