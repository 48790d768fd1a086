// Regular expressions, with PCRE2.
#include "../library/library.h"
#include "../utf8.h"
#include "../vector.h"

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

static Pattern *compile(const char *function, JtStr *text) {
    JtValue known = indexes ? jt_map_find(indexes, jt_string(text)) : jt_absent();
    if (known.tag == JT_INT)
        return &compiled[known.as.integer];
    if (!indexes || jt_map_count(indexes) == MOST_COMPILED)
        start_afresh();
    int error;
    PCRE2_SIZE offset;
    // A string may hold bytes that are not UTF-8. They then match nothing, instead of being an error.
    uint32_t options = PCRE2_UTF | PCRE2_MATCH_INVALID_UTF | PCRE2_NEVER_BACKSLASH_C;
    pcre2_code *code =
        pcre2_compile((PCRE2_SPTR)text->bytes, text->size, options, &error, &offset, compile_context);
    if (!code)
        return fail(function, text, error, "pattern", offset), NULL;
    pcre2_jit_compile(code, PCRE2_JIT_COMPLETE); // Where this fails, PCRE2 interprets.
    Pattern *pattern = &compiled[jt_map_count(indexes)];
    *pattern = (Pattern){code, pcre2_match_data_create_from_pattern(code, NULL), 0};
    pcre2_pattern_info(code, PCRE2_INFO_CAPTURECOUNT, &pattern->group_count);
    jt_map_put(indexes, jt_string(text), jt_int(pattern - compiled));
    return pattern;
}

// The match at or after `offset`, or NULL.
static Pattern *search(const char *function, JtStr *text, JtStr *source, size_t offset, uint32_t options) {
    Pattern *pattern = compile(function, source);
    if (!pattern)
        return NULL;
    int result = pcre2_match(pattern->code, (PCRE2_SPTR)text->bytes, text->size, offset, options,
                             pattern->match, context);
    if (result < 0 && result != PCRE2_ERROR_NOMATCH)
        fail(function, source, result, NULL, 0);
    return result < 0 ? NULL : pattern;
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

bool jt_patterns_matches(JtStr *text, JtStr *pattern) {
    return search("String.matches", text, pattern, 0, 0);
}

JtValue jt_patterns_find(JtStr *text, JtStr *source) {
    Pattern *pattern = search("String.find", text, source, 0, 0);
    return pattern ? groups_of(pattern, text) : jt_void();
}

JtArray *jt_patterns_find_all(JtStr *text, JtStr *source) {
    JtArray *all = jt_array_new(JT_ARRAY, 4);
    size_t offset = 0;
    uint32_t options = 0;
    for (Pattern *pattern; (pattern = search("String.findAll", text, source, offset, options));) {
        PCRE2_SIZE *ends = pcre2_get_ovector_pointer(pattern->match);
        jt_array_push(all, groups_of(pattern, text));
        options = ends[0] == ends[1] ? PCRE2_NOTEMPTY_ATSTART : 0; // Or it would be found again.
        offset = ends[1];
    }
    return all;
}

JtStr *jt_patterns_replace(JtStr *text, JtStr *source, JtStr *replacement) {
    const char *function = "String.replacePattern";
    Pattern *pattern = compile(function, source);
    if (!pattern)
        return NULL;
    uint32_t options =
        PCRE2_SUBSTITUTE_GLOBAL | PCRE2_SUBSTITUTE_UNSET_EMPTY | PCRE2_SUBSTITUTE_OVERFLOW_LENGTH;
    JtBuilder out;
    jt_builder_start(&out, text->size + text->size / 2);
    for (;;) {
        PCRE2_SIZE room = out.limit - out.cursor, size = room;
        int result = pcre2_substitute(pattern->code, (PCRE2_SPTR)text->bytes, text->size, 0, options,
                                      pattern->match, context, (PCRE2_SPTR)replacement->bytes,
                                      replacement->size, (PCRE2_UCHAR *)out.cursor, &size);
        if (result >= 0) {
            out.cursor += size;
            return jt_builder_finish(&out);
        }
        bool has_size =
            size != PCRE2_UNSET; // The room that is needed, or the place of a fault in the replacement.
        if (result != PCRE2_ERROR_NOMEMORY || !has_size || size <= room)
            return fail(function, has_size ? replacement : source, result, has_size ? "replacement" : NULL,
                        size),
                   NULL;
        jt_builder_reserve(&out, size);
    }
}
