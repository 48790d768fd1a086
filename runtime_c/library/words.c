#include "library/words.h"

// The size of the longest word to keep whole that stands at `at`, or 0. `AS` does not stand in `AString`.
static size_t whole_word_at(JtArray *whole, const char *at, const char *end) {
    size_t longest = 0;
    for (int64_t i = 0; whole && i < whole->length; i++) {
        JtStr *word = whole->items[i].string;
        if (word->size <= longest || word->size > end - at || memcmp(at, word->bytes, word->size) != 0)
            continue;
        if (class_of(word->bytes[word->size - 1]) != UPPER || !starts_lower_word(at + word->size, end))
            longest = word->size;
    }
    return longest;
}

static void add_word(JtArray *words, const char *start, const char *end) {
    if (start)
        jt_array_push(words, jt_string(jt_str_new(start, end - start)));
}

JtArray *jt_words_split(const char *function, JtStr *name, JtArray *whole) {
    for (int64_t i = 0; whole && i < whole->length; i++)
        if (jt_array_at(whole, i).tag != JT_STRING)
            return jt_error_in_library(function, "a word must be a string, not %t", jt_array_at(whole, i)),
                   NULL;
    JtArray *words = jt_array_new(JT_STRING, 4);
    WordFinder finder = {0};
    const char *end = name->bytes + name->size, *word = NULL, *whole_until = name->bytes;
    for (const char *at = name->bytes, *next = at; at < end; at = next) {
        Class class = class_of(jt_utf8_next(&next, end));
        bool starts = starts_word(&finder, class, next, end) || !word;
        if (at < whole_until)
            continue;
        size_t whole_size = starts || at == whole_until ? whole_word_at(whole, at, end) : 0;
        if (whole_size)
            whole_until = at + whole_size;
        if (whole_size || starts || class == BETWEEN_WORDS) {
            add_word(words, word, at);
            word = whole_size || class != BETWEEN_WORDS ? at : NULL;
        }
    }
    add_word(words, word, end);
    return words;
}

JtArray *jt_words_of(JtStr *name, JtValue whole) {
    return jt_words_split("String.words", name, whole.tag == JT_ARRAY ? whole.as.array : NULL);
}
