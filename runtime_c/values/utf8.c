#include "values/utf8.h"

#include "os/vectors.h"

size_t jt_utf8_wide_width(const char *bytes, size_t available) {
    uint8_t first = bytes[0];
    size_t width = first < 0xC2 || first > 0xF4 ? 1 : first < 0xE0 ? 2 : first < 0xF0 ? 3 : 4;
    if (width == 1 || width > available)
        return 1;
    for (size_t i = 1; i < width; i++)
        if (!jt_utf8_is_continuation(bytes[i]))
            return 1;
    uint8_t second = bytes[1];
    bool overlong = (first == 0xE0 && second < 0xA0) || (first == 0xF0 && second < 0x90);
    bool not_a_character = (first == 0xED && second >= 0xA0) || (first == 0xF4 && second >= 0x90);
    return overlong || not_a_character ? 1 : width;
}

// The offset of the first byte at or after `offset` that is not ASCII, or `size`.
static inline size_t skip_ascii(const char *bytes, size_t offset, size_t size) {
    if (offset == size || (uint8_t)bytes[offset] >= 0x80)
        return offset;
    for (int chunks = 0; size - offset >= JT_CHUNK; offset += JT_CHUNK) {
        uint32_t wide = jt_chunk_bits(jt_chunk_at(bytes + offset));
        if (wide)
            return offset + __builtin_ctz(wide);
        if (++chunks == 8)
            return offset + jt_vectors_skip_ascii(bytes + offset, size - offset);
    }
    if (jt_utf8_is_short_ascii(bytes + offset, size - offset))
        return size;
    while ((uint8_t)bytes[offset] < 0x80)
        offset++;
    return offset;
}

size_t jt_utf8_count(const char *bytes, size_t size) {
    size_t count = size;
    for (size_t offset = 0, width; (offset = skip_ascii(bytes, offset, size)) < size; offset += width) {
        bool has_two = (uint8_t)(bytes[offset] - 0xC2) < 0xE0 - 0xC2 && size - offset > 1 &&
                       jt_utf8_is_continuation(bytes[offset + 1]);
        width = has_two ? 2 : jt_utf8_wide_width(bytes + offset, size - offset);
        count -= width - 1;
    }
    return count;
}

const char *jt_utf8_find_invalid(const char *bytes, size_t size) {
    for (size_t offset = 0, width; (offset = skip_ascii(bytes, offset, size)) < size; offset += width)
        if ((width = jt_utf8_wide_width(bytes + offset, size - offset)) == 1)
            return bytes + offset;
    return NULL;
}

int32_t jt_utf8_decode(const char *bytes, size_t width) {
    uint8_t first = bytes[0];
    if (width == 1)
        return first < 0x80 ? first : -1;
    int32_t code = first & (0x7F >> width);
    for (size_t i = 1; i < width; i++)
        code = code << 6 | (bytes[i] & 0x3F);
    return code;
}

char *jt_utf8_encode(char *out, uint32_t code) {
    if (code < 0x80) {
        *out = (char)code;
        return out + 1;
    }
    int width = code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    for (int i = width - 1; i > 0; i--, code >>= 6)
        out[i] = (char)(0x80 | (code & 0x3F));
    out[0] = (char)(0xFF00 >> width | code);
    return out + width;
}
