#include "library/library.h"
#include "values/number.h"
#include "values/str_search.h"
#include "values/utf8.h"

void jt_strings_bad_index(JtStr *function, JtStr *string, int64_t index) {
    jt_error_raise("LIB-00 library error: %v: index %d is outside a string of length %d", jt_string(function),
                   index, (int64_t)string->length);
}

JtStr *jt_strings_from_code(int64_t code) {
    if (code < 0 || code > 0x10FFFF || jt_utf8_is_surrogate(code))
        return jt_error_in_library("String.fromCode", "%d is not a Unicode character", code), NULL;
    char bytes[4];
    return jt_str_new(bytes, jt_utf8_encode(bytes, code) - bytes);
}

JtStr *jt_strings_substr(JtStr *string, int64_t start, int64_t count) {
    int64_t length = string->length;
    if (start < 0 || count < 0 || start > length || count > length - start) {
        jt_error_in_library("String.substr", "%d characters from index %d are outside a string of length %d",
                            count, start, length);
        return NULL;
    }
    if (string->size == length)
        return jt_str_part_of_length(string, start, count, count);
    size_t offset = jt_str_offset(string, start);
    return jt_str_part_of_length(string, offset, jt_str_offset(string, start + count) - offset, count);
}

JtStr *jt_strings_rest(JtStr *string, int64_t start) {
    if (start < 0 || start > string->length)
        return jt_strings_bad_index(jt_str_from_c("String.substr"), string, start), NULL;
    return jt_strings_substr(string, start, string->length - start);
}

static int64_t clamped(int64_t index, int64_t length) {
    return index < 0 ? (index < -length ? 0 : index + length) : index > length ? length : index;
}

JtStr *jt_strings_slice(JtStr *string, int64_t from, JtValue to) {
    int64_t start = clamped(from, string->length);
    int64_t end = to.tag == JT_VOID ? string->length : clamped(to.as.integer, string->length);
    return jt_strings_substr(string, start, end > start ? end - start : 0);
}

int64_t jt_strings_byte_length(JtStr *string) { return string->size; }

JtArray *jt_strings_bytes(JtStr *string) {
    JtArray *bytes = jt_array_new(JT_INT, string->size);
    for (; bytes->length < string->size; bytes->length++)
        bytes->items[bytes->length].integer = (uint8_t)string->bytes[bytes->length];
    return bytes;
}

static int64_t index_at(JtStr *string, int64_t offset) {
    if (offset <= 0 || string->size == string->length)
        return offset;
    return jt_utf8_count(string->bytes, offset);
}

int64_t jt_strings_index_of(JtStr *string, JtStr *part) {
    return index_at(string, jt_str_find(string, 0, part));
}

int64_t jt_strings_index_from(JtStr *string, JtStr *part, int64_t from) {
    if (from > string->length)
        return -1;
    from = clamped(from, string->length);
    int64_t start = jt_str_offset(string, from), found = jt_str_find(string, start, part);
    bool is_counted = found < 0 || string->size == string->length;
    return is_counted ? found : from + (int64_t)jt_utf8_count(string->bytes + start, found - start);
}

bool jt_strings_contains(JtStr *string, JtStr *part) { return jt_str_find(string, 0, part) >= 0; }

static bool occurs_at(JtStr *string, size_t offset, JtStr *part) {
    return part->size <= string->size - offset &&
           jt_bytes_are_same(string->bytes + offset, part->bytes, part->size);
}

int64_t jt_strings_last_index_of(JtStr *string, JtStr *part) {
    int64_t offset = part->size <= string->size ? (int64_t)string->size - part->size : -1;
    while (offset >= 0 && !occurs_at(string, offset, part))
        offset--;
    return index_at(string, offset);
}

bool jt_strings_starts_with(JtStr *string, JtStr *part) { return occurs_at(string, 0, part); }

bool jt_strings_ends_with(JtStr *string, JtStr *part) {
    return part->size <= string->size && occurs_at(string, string->size - part->size, part);
}

JtStr *jt_strings_remove_prefix(JtStr *string, JtStr *part) {
    return jt_strings_starts_with(string, part) ? jt_str_part(string, part->size, string->size - part->size)
                                                : string;
}

JtStr *jt_strings_remove_suffix(JtStr *string, JtStr *part) {
    return jt_strings_ends_with(string, part) ? jt_str_part(string, 0, string->size - part->size) : string;
}

JtStr *jt_strings_replace_all(JtStr *string, JtStr *pattern, JtStr *replacement) {
    if (!pattern->size) {
        jt_error_in_library("String.replaceAll", "the pattern is empty");
        return NULL;
    }
    int64_t done = 0, match = jt_str_find(string, 0, pattern);
    if (match < 0)
        return string;
    JtBuilder result;
    jt_builder_start(&result, string->size);
    for (; match >= 0; match = jt_str_find(string, done, pattern)) {
        jt_builder_bytes(&result, string->bytes + done, match - done);
        jt_builder_string(&result, replacement);
        done = match + pattern->size;
    }
    jt_builder_bytes(&result, string->bytes + done, string->size - done);
    return jt_builder_finish(&result);
}

static JtArray *patterns_as_text(JtArray *patterns) {
    JtArray *texts = jt_array_new(JT_STRING, patterns->length);
    for (int64_t i = 0; i < patterns->length; i++) {
        JtValue pattern = jt_array_at(patterns, i);
        if (pattern.tag != JT_STRING && !jt_is_number(pattern))
            jt_error_in_library("String.mreplace", "a pattern must be text, not %t", pattern);
        else if (pattern.tag == JT_STRING && !pattern.as.string->size)
            jt_error_in_library("String.mreplace", "a pattern is empty");
        if (jt_error_pending)
            return NULL;
        jt_array_push(texts, jt_string(jt_text_of(pattern)));
    }
    return texts;
}

// Where several patterns start at one place, the first in the array wins.
JtStr *jt_strings_replace_many(JtStr *string, JtArray *patterns, JtArray *values) {
    if (patterns->length != values->length) {
        jt_error_in_library("String.mreplace", "there are %d patterns but %d values", patterns->length,
                            values->length);
        return NULL;
    }
    JtArray *texts = patterns_as_text(patterns);
    if (!texts)
        return NULL;
    JtBuilder result;
    jt_builder_start(&result, string->size);
    for (size_t offset = 0; offset < string->size;) {
        int64_t i = 0;
        while (i < texts->length && !occurs_at(string, offset, texts->items[i].string))
            i++;
        if (i == texts->length) {
            jt_builder_bytes(&result, string->bytes + offset++, 1);
            continue;
        }
        jt_text_append(&result, jt_array_at(values, i));
        offset += texts->items[i].string->size;
    }
    return jt_builder_finish(&result);
}

static JtArray *characters(JtStr *string) {
    JtArray *result = jt_array_new(JT_STRING, string->length);
    for (size_t offset = 0, width; offset < string->size; offset += width) {
        width = jt_utf8_width(string->bytes + offset, string->size - offset);
        jt_array_push(result, jt_string(jt_str_part(string, offset, width)));
    }
    return result;
}

JtArray *jt_strings_split(JtStr *string, JtStr *separator) {
    if (!separator->size)
        return characters(string);
    JtArray *fields = jt_array_new(JT_STRING, 8);
    int64_t start = 0;
    for (int64_t end; (end = jt_str_find(string, start, separator)) >= 0; start = end + separator->size)
        jt_array_push(fields, jt_string(jt_str_part(string, start, end - start)));
    jt_array_push(fields, jt_string(jt_str_part(string, start, string->size - start)));
    return fields;
}

static bool is_space(char byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); }

static size_t without_spaces(JtStr *string, const char **start) {
    const char *end = string->bytes + string->size;
    for (*start = string->bytes; *start < end && is_space(**start);)
        ++*start;
    while (end > *start && is_space(end[-1]))
        end--;
    return end - *start;
}

// The digits are in `marked_base` after a zero and the letter `mark`.
static inline JtValue parse_int(JtStr *string, unsigned base, char mark, unsigned marked_base) {
    const char *text;
    size_t size = without_spaces(string, &text);
    bool negative = size && *text == '-';
    if (negative || (size && *text == '+'))
        text++, size--;
    if (size > 2 && text[0] == '0' && (text[1] | 0x20) == mark)
        text += 2, size -= 2, base = marked_base;
    int64_t value;
    return jt_number_read_digits(text, size, base, negative, &value) ? jt_int(value) : jt_void();
}

JtValue jt_strings_parse_int(JtStr *string) { return parse_int(string, 10, 'x', 16); }

JtValue jt_strings_parse_in_base(JtStr *string, int64_t base) {
    if (base < 2 || base > 36)
        return jt_error_in_library("String.parseInt", "the base must be from 2 to 36, not %d", base);
    return parse_int(string, base, base == 2 ? 'b' : base == 8 ? 'o' : base == 16 ? 'x' : 0, base);
}

JtValue jt_strings_parse_float(JtStr *string) {
    const char *text;
    size_t size = without_spaces(string, &text);
    double value;
    return jt_number_read_float(text, size, &value) ? jt_float(value) : jt_void();
}

JtStr *jt_strings_type_of(JtValue value) {
    static JtStr names[] = {
        [JT_VOID] = JT_STR_CONSTANT("void"),         [JT_NAN] = JT_STR_CONSTANT("NaN"),
        [JT_BOOL] = JT_STR_CONSTANT("boolean"),      [JT_INT] = JT_STR_CONSTANT("integer"),
        [JT_FLOAT] = JT_STR_CONSTANT("float"),       [JT_STRING] = JT_STR_CONSTANT("string"),
        [JT_ARRAY] = JT_STR_CONSTANT("array"),       [JT_MAP] = JT_STR_CONSTANT("map"),
        [JT_FUNCTION] = JT_STR_CONSTANT("function"),
    };
    return &names[value.tag];
}
