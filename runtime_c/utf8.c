#include "utf8.h"

#include <string.h>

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

static bool is_ascii(const char *bytes, size_t words) {
    uint64_t all = 0;
    for (size_t i = 0; i < words; i++) {
        uint64_t word;
        memcpy(&word, bytes + 8 * i, sizeof word);
        all |= word;
    }
    return !(all & 0x8080808080808080);
}

size_t jt_utf8_count(const char *bytes, size_t size) {
    size_t offset = 0, count = size;
    while (size - offset >= 128 && is_ascii(bytes + offset, 16))
        offset += 128;
    while (offset < size) {
        if (size - offset >= 8 && is_ascii(bytes + offset, 1)) {
            offset += 8;
            continue;
        }
        size_t width = jt_utf8_width(bytes + offset, size - offset);
        offset += width;
        count -= width - 1;
    }
    return count;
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
