// Unicode's simple case mappings, which turn one character into one and ignore the locale.
#include "library/library.h"
#include "os/vectors.h"
#include "values/utf8.h"

typedef struct {
    uint32_t from, to;
} CasePair;

#include "case_pairs.inc"

static uint32_t look_up(const CasePair *pairs, size_t count, uint32_t code) {
    size_t low = 0, high = count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (pairs[middle].from < code)
            low = middle + 1;
        else
            high = middle;
    }
    return low < count && pairs[low].from == code ? pairs[low].to : code;
}

uint32_t jt_case_upper_of(uint32_t code) {
    if (code < 0x80)
        return code - 'a' < 26 ? code - 32 : code;
    return look_up(upper_pairs, sizeof upper_pairs / sizeof *upper_pairs, code);
}

uint32_t jt_case_lower_of(uint32_t code) {
    if (code < 0x80)
        return code - 'A' < 26 ? code + 32 : code;
    return look_up(lower_pairs, sizeof lower_pairs / sizeof *lower_pairs, code);
}

static inline bool has_letter_from(const char *bytes, size_t size, signed char first) {
    for (size_t done = 0; done < size; done += JT_CHUNK) {
        JtChunk chunk = jt_chunk_at(bytes + done);
        if (jt_chunk_first(jt_chunk_bits((chunk >= first) & (chunk <= (signed char)(first + 25))),
                           size - done))
            return true;
    }
    return false;
}

// Converts the first `count` characters.
static inline JtStr *convert(JtStr *string, size_t count, uint32_t (*mapping)(uint32_t)) {
    if (string->size <= 1) {
        uint8_t byte = *string->bytes;
        return string->size && byte < 0x80 ? &jt_str_of_byte[mapping(byte)] : string;
    }
    if (string->size == string->length) {
        signed char first_changed = mapping == jt_case_upper_of ? 'a' : 'A';
        if (!has_letter_from(string->bytes, count, first_changed))
            return string;
        JtStr *copy = jt_str_copy(string);
        for (uint8_t *byte = (uint8_t *)copy->bytes; count--; byte++)
            *byte ^= ((uint8_t)(*byte - first_changed) < 26) * ('a' ^ 'A');
        return copy;
    }
    JtBuilder result;
    jt_builder_start(&result, string->size);
    size_t offset = 0;
    for (size_t width; count--; offset += width) {
        width = jt_utf8_width(string->bytes + offset, string->size - offset);
        int32_t code = jt_utf8_decode(string->bytes + offset, width);
        if (code < 0)
            jt_builder_bytes(&result, string->bytes + offset, 1);
        else
            jt_builder_code_point(&result, mapping(code));
    }
    jt_builder_bytes(&result, string->bytes + offset, string->size - offset);
    return jt_builder_finish(&result);
}

JtStr *jt_case_upper(JtStr *string) { return convert(string, string->length, jt_case_upper_of); }
JtStr *jt_case_lower(JtStr *string) { return convert(string, string->length, jt_case_lower_of); }
JtStr *jt_case_first_upper(JtStr *string) { return convert(string, 1, jt_case_upper_of); }
JtStr *jt_case_first_lower(JtStr *string) { return convert(string, 1, jt_case_lower_of); }
