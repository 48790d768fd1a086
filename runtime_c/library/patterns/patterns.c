// Regular expressions, with PCRE2.
#include "library/library.h"
#include "memory/vector.h"
#include "values/utf8.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>
#include <stdlib.h>

enum { MOST_COMPILED = 256, FIRST_STACK = 32 << 10, LARGEST_STACK = 64 << 20 };

typedef struct {
    pcre2_code *code;
    pcre2_match_data *match;
    uint32_t group_count;
} Pattern;

static Pattern compiled[MOST_COMPILED];
static JtMap *indexes; // From the text of each pattern to its place in `compiled`.
static pcre2_compile_context *compile_context;
static pcre2_match_context *context;

static void fail(const char *function, JtStr *pattern, int error, const char *where, size_t offset) {
    PCRE2_UCHAR cause[160];
    pcre2_get_error_message(error, cause, sizeof cause);
    if (where)
        jt_error_in_library(
            function, "%s, at character %d of the %s '%v'", cause,
            (int64_t)jt_utf8_count(pattern->bytes, offset < pattern->size ? offset : pattern->size), where,
            jt_string(pattern));
    else
        jt_error_in_library(function, "%s, with the pattern '%v'", cause, jt_string(pattern));
}

// With these, PCRE2 runs out of memory as the rest of the runtime does.
static void *allocate(size_t size, void *unused) { return (void)unused, jt_reallocate(NULL, size); }
static void release(void *memory, void *unused) { (void)unused, free(memory); }

static void start_afresh(void) {
    if (!indexes) {
        jt_gc_add_root(&indexes);
        pcre2_general_context *memory = pcre2_general_context_create(allocate, release, NULL);
        compile_context = pcre2_compile_context_create(memory);
        context = pcre2_match_context_create(memory);
        pcre2_jit_stack_assign(context, NULL, pcre2_jit_stack_create(FIRST_STACK, LARGEST_STACK, NULL));
    }
    for (int64_t i = indexes ? jt_map_count(indexes) : 0; i--;) {
        pcre2_match_data_free(compiled[i].match);
        pcre2_code_free(compiled[i].code);
    }
    indexes = jt_map_new(0);
}

// A string may hold bytes that are not UTF-8. They then match nothing, instead of being an error.
static pcre2_code *code_of(JtStr *text, uint32_t options, int *error, PCRE2_SIZE *offset) {
    options |= PCRE2_UTF | PCRE2_MATCH_INVALID_UTF | PCRE2_NEVER_BACKSLASH_C;
    return pcre2_compile((PCRE2_SPTR)text->bytes, text->size, options, error, offset, compile_context);
}

static bool is_negated_type(const char *at, size_t size) {
    return size >= 2 && at[0] == '\\' && (at[1] == 'S' || at[1] == 'W' || at[1] == 'D');
}

static int note_item(pcre2_callout_enumerate_block *item, void *starts_item) {
    ((uint8_t *)starts_item)[item->pattern_position] |= item->next_item_length >= 2;
    return 0;
}

// When it allows for invalid text, the JIT of PCRE2 10.42 lets `\S`, `\W` and `\D` match only ASCII. In
// brackets they are right. Automatic callouts tell an item from the same bytes in a class, quote or comment.
static pcre2_code *with_negated_types_in_brackets(JtStr *text) {
    int error;
    PCRE2_SIZE offset;
    pcre2_code *itemised = code_of(text, PCRE2_AUTO_CALLOUT, &error, &offset);
    if (!itemised)
        return NULL;
    uint8_t *starts_item = memset(jt_reallocate(NULL, text->size + 1), 0, text->size + 1);
    pcre2_callout_enumerate(itemised, note_item, starts_item);
    pcre2_code_free(itemised);
    JtBuilder out;
    jt_builder_start(&out, text->size + 16);
    for (size_t i = 0; i < text->size; i++) {
        const char *at = text->bytes + i;
        if (starts_item[i] && is_negated_type(at, text->size - i))
            jt_builder_bytes(&out, (char[]){'[', '\\', at[1], ']'}, 4), i++;
        else
            jt_builder_bytes(&out, at, 1);
    }
    free(starts_item);
    return code_of(jt_builder_finish(&out), 0, &error, &offset);
}

static bool has_negated_type(JtStr *text) {
    for (size_t i = 0; i < text->size; i++)
        if (is_negated_type(text->bytes + i, text->size - i))
            return true;
    return false;
}

static Pattern *compile(const char *function, JtStr *text) {
    JtValue known = indexes ? jt_map_find(indexes, jt_string(text)) : jt_absent();
    if (known.tag == JT_INT)
        return &compiled[known.as.integer];
    if (!indexes || jt_map_count(indexes) == MOST_COMPILED)
        start_afresh();
    int error;
    PCRE2_SIZE offset;
    pcre2_code *code = code_of(text, 0, &error, &offset);
    if (!code)
        return fail(function, text, error, "pattern", offset), NULL;
    bool needs_brackets = has_negated_type(text);
    pcre2_code *bracketed = needs_brackets ? with_negated_types_in_brackets(text) : NULL;
    if (bracketed) {
        pcre2_code_free(code);
        code = bracketed;
    }
    if (bracketed || !needs_brackets) // Otherwise, and where this fails, PCRE2 interprets.
        pcre2_jit_compile(code, PCRE2_JIT_COMPLETE);
    Pattern *pattern = &compiled[jt_map_count(indexes)];
    *pattern = (Pattern){code, pcre2_match_data_create_from_pattern(code, NULL), 0};
    pcre2_pattern_info(code, PCRE2_INFO_CAPTURECOUNT, &pattern->group_count);
    jt_map_put(indexes, jt_string(text), jt_int(pattern - compiled));
    return pattern;
}

// A walk over the matches in a text.
typedef struct {
    const char *function;
    JtStr *text, *source;
    Pattern *pattern; // NULL if it does not compile.
    size_t offset;
    uint32_t options;
} Search;

static Search start_search(const char *function, JtStr *text, JtStr *source) {
    return (Search){function, text, source, compile(function, source), 0, 0};
}

// Both ends of the next match, or NULL.
static PCRE2_SIZE *find_match(const Search *search) {
    if (!search->pattern)
        return NULL;
    int result = pcre2_match(search->pattern->code, (PCRE2_SPTR)search->text->bytes, search->text->size,
                             search->offset, search->options, search->pattern->match, context);
    if (result < 0 && result != PCRE2_ERROR_NOMATCH)
        fail(search->function, search->source, result, NULL, 0);
    return result < 0 ? NULL : pcre2_get_ovector_pointer(search->pattern->match);
}

static void pass_match(Search *search, const PCRE2_SIZE *ends) {
    search->options = ends[0] == ends[1] ? PCRE2_NOTEMPTY_ATSTART : 0; // Or it would be found again.
    search->offset = ends[1];
}

static JtValue groups_of(Pattern *pattern, JtStr *text) {
    PCRE2_SIZE *ends = pcre2_get_ovector_pointer(pattern->match);
    JtArray *groups = jt_array_new(JT_STRING, pattern->group_count + 1);
    for (uint32_t i = 0; i <= pattern->group_count; i++, ends += 2) {
        bool is_set = ends[0] != PCRE2_UNSET && ends[0] <= ends[1];
        jt_array_push(groups, is_set ? jt_string(jt_str_part(text, ends[0], ends[1] - ends[0])) : jt_void());
    }
    return jt_array(groups);
}

bool jt_patterns_matches(JtStr *text, JtStr *source) {
    Search search = start_search("String.matches", text, source);
    return find_match(&search);
}

JtValue jt_patterns_find(JtStr *text, JtStr *source) {
    Search search = start_search("String.find", text, source);
    return find_match(&search) ? groups_of(search.pattern, text) : jt_void();
}

JtArray *jt_patterns_find_all(JtStr *text, JtStr *source) {
    JtArray *all = jt_array_new(JT_ARRAY, 4);
    Search search = start_search("String.findAll", text, source);
    for (PCRE2_SIZE *ends; (ends = find_match(&search)); pass_match(&search, ends))
        jt_array_push(all, groups_of(search.pattern, text));
    return all;
}

// Appends what replaces the match just found.
static bool expand(const Search *search, JtStr *replacement, JtBuilder *out) {
    uint32_t options = search->options | PCRE2_NO_UTF_CHECK | PCRE2_SUBSTITUTE_MATCHED |
                       PCRE2_SUBSTITUTE_REPLACEMENT_ONLY | PCRE2_SUBSTITUTE_UNSET_EMPTY |
                       PCRE2_SUBSTITUTE_OVERFLOW_LENGTH;
    for (;;) {
        PCRE2_SIZE room = out->limit - out->cursor, size = room;
        int result = pcre2_substitute(search->pattern->code, (PCRE2_SPTR)search->text->bytes,
                                      search->text->size, search->offset, options, search->pattern->match,
                                      context, (PCRE2_SPTR)replacement->bytes, replacement->size,
                                      (PCRE2_UCHAR *)out->cursor, &size);
        if (result >= 0)
            return out->cursor += size, true;
        // The size is the room that is needed, or the place of a fault in the replacement.
        if (size == PCRE2_UNSET)
            return fail(search->function, search->source, result, NULL, 0), false;
        if (result != PCRE2_ERROR_NOMEMORY || size <= room)
            return fail(search->function, replacement, result, "replacement", size), false;
        jt_builder_reserve(out, size);
    }
}

// PCRE2's own loop leaves the JIT after each empty match, and then validates all the rest of the text.
JtStr *jt_patterns_replace(JtStr *text, JtStr *source, JtStr *replacement) {
    Search search = start_search("String.replacePattern", text, source);
    bool is_literal = !memchr(replacement->bytes, '$', replacement->size);
    JtBuilder out;
    jt_builder_start(&out, text->size + text->size / 2);
    for (PCRE2_SIZE *ends; (ends = find_match(&search)); pass_match(&search, ends)) {
        if (ends[0] < search.offset || ends[1] < ends[0])
            return fail(search.function, source, PCRE2_ERROR_BADSUBSPATTERN, NULL, 0), NULL;
        jt_builder_bytes(&out, text->bytes + search.offset, ends[0] - search.offset);
        if (is_literal)
            jt_builder_string(&out, replacement);
        else if (!expand(&search, replacement, &out))
            return NULL;
    }
    if (jt_error_pending)
        return NULL;
    jt_builder_bytes(&out, text->bytes + search.offset, text->size - search.offset);
    return jt_builder_finish(&out);
}

// The text between the matches. With `has_groups`, what `find` gives stands between each two pieces.
static JtArray *cut(const char *function, JtStr *text, JtStr *source, bool has_groups) {
    Search search = start_search(function, text, source);
    JtArray *pieces = jt_array_new(JT_STRING, 8);
    size_t start = 0;
    for (PCRE2_SIZE *ends; (ends = find_match(&search)); pass_match(&search, ends)) {
        if (ends[0] < search.offset || ends[1] < ends[0])
            return fail(function, source, PCRE2_ERROR_BADSUBSPATTERN, NULL, 0), NULL;
        if (!has_groups &&
            (ends[1] == start || ends[0] == text->size)) // An empty match makes no empty field.
            continue;
        jt_array_push(pieces, jt_string(jt_str_part(text, start, ends[0] - start)));
        if (has_groups)
            jt_array_push(pieces, groups_of(search.pattern, text));
        start = ends[1];
    }
    jt_array_push(pieces, jt_string(jt_str_part(text, start, text->size - start)));
    return pieces;
}

JtArray *jt_patterns_cut(JtStr *text, JtStr *source) {
    return cut("String.replacePattern", text, source, true);
}
JtArray *jt_patterns_split(JtStr *text, JtStr *source) {
    return cut("String.splitPattern", text, source, false);
}
