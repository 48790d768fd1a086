// Any bytes are refused with a position, or give valid UTF-8 with LF line ends.
#include "fuzz.h"

#include "values/utf8.h"

static JtStr *decode(const char *start, size_t size) {
    JtBuilder bytes;
    jt_builder_start(&bytes, size);
    jt_builder_bytes(&bytes, start, size);
    JtDocument document = {"fuzz", "input", bytes.buffer->bytes, bytes.cursor};
    bool is_decoded = jt_document_decode(&document, &bytes);
    assert(is_decoded != was_refused());
    assert(!is_decoded || (document.start == bytes.buffer->bytes && document.end == bytes.cursor));
    return is_decoded ? jt_builder_finish(&bytes) : NULL;
}

// Steps through the characters one by one, to check the functions that take many at a time.
static bool is_valid_utf8(const char *start, size_t size) {
    const char *first_invalid = NULL;
    size_t count = 0;
    for (const char *at = start, *end = start + size; at < end; count++) {
        const char *character = at;
        int32_t code = jt_utf8_next(&at, end);
        if (code < 0) {
            assert(at == character + 1);
            first_invalid = first_invalid ? first_invalid : character;
            continue;
        }
        char encoded[4];
        assert(code <= 0x10FFFF && !jt_utf8_is_surrogate(code));
        assert(jt_utf8_encode(encoded, code) - encoded == at - character);
        assert(memcmp(encoded, character, at - character) == 0);
    }
    assert(jt_utf8_count(start, size) == count && jt_utf8_find_invalid(start, size) == first_invalid);
    return !first_invalid;
}

static void append_unit(JtBuilder *out, uint32_t unit, bool is_big_endian) {
    char bytes[2];
    bytes[is_big_endian] = unit & 0xFF;
    bytes[!is_big_endian] = unit >> 8;
    jt_builder_bytes(out, bytes, 2);
}

static void check_through_utf16(JtStr *text, bool is_big_endian) {
    JtBuilder out;
    jt_builder_start(&out, 0);
    append_unit(&out, 0xFEFF, is_big_endian);
    for (const char *at = text->bytes, *end = at + text->size; at < end;) {
        uint32_t code = jt_utf8_next(&at, end);
        if (code == '\n')
            append_unit(&out, '\r', is_big_endian);
        if (code > 0xFFFF)
            append_unit(&out, 0xD800 + ((code - 0x10000) >> 10), is_big_endian);
        append_unit(&out, code > 0xFFFF ? 0xDC00 + (code & 0x3FF) : code, is_big_endian);
    }
    JtStr *again = decode(out.buffer->bytes, jt_builder_size(&out));
    assert(again && jt_str_equal(text, again));
}

static bool is_plain(const char *bytes, size_t size) {
    return !memchr(bytes, '\r', size) && !memchr(bytes, 0, size) && !jt_utf8_mark_size(bytes, size);
}

void fuzz(const JtDocument *input) {
    size_t size = input->end - input->start;
    JtStr *text = decode(input->start, size);
    if (is_valid_utf8(input->start, size) && is_plain(input->start, size))
        assert(text && text->size == size && memcmp(text->bytes, input->start, size) == 0);
    if (!text)
        return;
    assert(is_valid_utf8(text->bytes, text->size) && !memchr(text->bytes, '\r', text->size));
    if (is_plain(text->bytes, text->size))
        check_through_utf16(text, size % 2);
}
