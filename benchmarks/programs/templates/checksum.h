// The checksum of checksum.jtp. One buffer serves every rendering.
#pragma once

#include "buffer.h"

#include <inttypes.h>
#include <stdio.h>

static const char ALPHABET[] =
    " <>/td0123456789abcefghijklmnopqrsuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ(){};.=\"@_";

static inline void print_checksum(int64_t rounds, void (*render)(Buffer *out, int64_t round)) {
    Buffer text = {0};
    int64_t total = 0;
    int64_t hash = 0;
    for (int64_t round = 0; round < rounds; ++round) {
        text.length = 0;
        render(&text, round);
        size_t step = round == rounds - 1 ? 1 : 20011;
        total += text.length;
        for (size_t i = 0; i < text.length; i += step) {
            const char *place = strchr(ALPHABET, text.bytes[i]);
            hash = (hash * 31 + (place ? place - ALPHABET + 1 : 0)) % 1000003;
        }
    }
    printf("%" PRId64 " %" PRId64 "\n", total, hash);
    free(text.bytes);
}
