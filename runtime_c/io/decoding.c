// From a file's bytes to text. jtcc/inputs/loader.py does the same for sources.
#include "io/document.h"
#include "values/utf8.h"

enum { BYTES_CHECKED_FOR_ZERO = 4096 };

// For 0x80 to 0x9F. Windows reads the five undefined bytes as control characters.
static const uint16_t windows_1252[] = {
    0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178,
};

static void use(JtDocument *document, JtBuilder *bytes, JtBuilder text) {
    *bytes = text;
    document->start = text.buffer->bytes;
    document->end = text.cursor;
}

static uint32_t unit_at(const char *at, bool is_big_endian) {
    return (uint8_t)at[!is_big_endian] << 8 | (uint8_t)at[is_big_endian];
}

bool jt_document_decode_utf16(JtDocument *document, JtBuilder *bytes) {
    const char *at = document->start, *end = document->end;
    if (end - at < 2 || (unit_at(at, true) != 0xFEFF && unit_at(at, false) != 0xFEFF))
        return true;
    bool is_big_endian = unit_at(at, true) == 0xFEFF;
    JtBuilder text;
    jt_builder_start(&text, (end - at) / 2);
    for (at += 2; end - at >= 2; at += 2) {
        uint32_t code = unit_at(at, is_big_endian), low = end - at >= 4 ? unit_at(at + 2, is_big_endian) : 0;
        if (jt_utf8_join_surrogates(&code, low))
            at += 2;
        else if (jt_utf8_is_surrogate(code))
            break;
        jt_builder_code_point(&text, code);
    }
    use(document, bytes, text);
    if (at != end)
        jt_document_fail(document, jt_document_spot(document, document->end),
                         "the file starts as UTF-16, but is damaged here");
    return at == end;
}

static void decode_windows_1252(JtDocument *document, JtBuilder *bytes) {
    JtBuilder text;
    jt_builder_start(&text, document->end - document->start);
    for (const char *at = document->start; at < document->end; at++) {
        uint8_t byte = *at;
        jt_builder_code_point(&text, byte >= 0x80 && byte < 0xA0 ? windows_1252[byte - 0x80] : byte);
    }
    use(document, bytes, text);
}

// The text only shrinks, so this works in place.
static void drop_mark_and_returns(JtDocument *document, JtBuilder *bytes) {
    char *out = bytes->buffer->bytes;
    for (const char *at = document->start, *end = document->end; at < end;) {
        const char *found = memchr(at, '\r', end - at), *stop = found ? found : end;
        if (out != at)
            memmove(out, at, stop - at);
        out += stop - at;
        at = stop + (found != NULL);
        if (found && (at == end || *at != '\n'))
            *out++ = '\n';
    }
    bytes->cursor = out;
    use(document, bytes, *bytes);
}

bool jt_document_decode(JtDocument *document, JtBuilder *bytes) {
    if (!jt_document_decode_utf16(document, bytes))
        return false;
    document->start += jt_utf8_mark_size(document->start, document->end - document->start);
    size_t size = document->end - document->start;
    const char *zero =
        memchr(document->start, 0, size < BYTES_CHECKED_FOR_ZERO ? size : BYTES_CHECKED_FOR_ZERO);
    if (zero) {
        jt_document_fail(document, jt_document_spot(document, zero),
                         "a zero byte: the file is binary, or UTF-16 without a byte-order mark");
        return false;
    }
    const char *invalid = jt_utf8_find_invalid(document->start, size);
    if (invalid) {
        jt_document_warn(document, invalid, "encoding",
                         "this file is not valid UTF-8, so it is read as Windows-1252");
        decode_windows_1252(document, bytes);
    }
    drop_mark_and_returns(document, bytes);
    return true;
}
