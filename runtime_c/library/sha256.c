// SHA-256, as FIPS 180-4 defines it. A program needs no library besides itself, so it is here.
#include "library/library.h"

enum { BLOCK_SIZE = 64, ROUNDS = 64 };

// The first 32 bits after the point, in the cube roots of the first primes.
static const uint32_t round_constants[ROUNDS] = {
    0x428a2f98, 0x71374491, 0xb5c0fbcf, 0xe9b5dba5, 0x3956c25b, 0x59f111f1, 0x923f82a4, 0xab1c5ed5,
    0xd807aa98, 0x12835b01, 0x243185be, 0x550c7dc3, 0x72be5d74, 0x80deb1fe, 0x9bdc06a7, 0xc19bf174,
    0xe49b69c1, 0xefbe4786, 0x0fc19dc6, 0x240ca1cc, 0x2de92c6f, 0x4a7484aa, 0x5cb0a9dc, 0x76f988da,
    0x983e5152, 0xa831c66d, 0xb00327c8, 0xbf597fc7, 0xc6e00bf3, 0xd5a79147, 0x06ca6351, 0x14292967,
    0x27b70a85, 0x2e1b2138, 0x4d2c6dfc, 0x53380d13, 0x650a7354, 0x766a0abb, 0x81c2c92e, 0x92722c85,
    0xa2bfe8a1, 0xa81a664b, 0xc24b8b70, 0xc76c51a3, 0xd192e819, 0xd6990624, 0xf40e3585, 0x106aa070,
    0x19a4c116, 0x1e376c08, 0x2748774c, 0x34b0bcb5, 0x391c0cb3, 0x4ed8aa4a, 0x5b9cca4f, 0x682e6ff3,
    0x748f82ee, 0x78a5636f, 0x84c87814, 0x8cc70208, 0x90befffa, 0xa4506ceb, 0xbef9a3f7, 0xc67178f2};

static inline uint32_t turned(uint32_t word, int bits) { return word >> bits | word << (32 - bits); }

static void absorb(uint32_t state[8], const char *block) {
    uint32_t schedule[ROUNDS], work[8];
    memcpy(schedule, block, BLOCK_SIZE);
    for (int i = 0; i < 16; i++)
        schedule[i] = __builtin_bswap32(schedule[i]);
    for (int i = 16; i < ROUNDS; i++) {
        uint32_t far = schedule[i - 15], near = schedule[i - 2];
        schedule[i] = schedule[i - 16] + (turned(far, 7) ^ turned(far, 18) ^ far >> 3) + schedule[i - 7] +
                      (turned(near, 17) ^ turned(near, 19) ^ near >> 10);
    }
    memcpy(work, state, sizeof work);
    for (int i = 0; i < ROUNDS; i++) {
        uint32_t a = work[0], b = work[1], c = work[2], e = work[4], f = work[5], g = work[6];
        uint32_t mixed = work[7] + (turned(e, 6) ^ turned(e, 11) ^ turned(e, 25)) + ((e & f) ^ (~e & g)) +
                         round_constants[i] + schedule[i];
        work[7] = g, work[6] = f, work[5] = e, work[4] = work[3] + mixed;
        work[3] = c, work[2] = b, work[1] = a;
        work[0] = mixed + (turned(a, 2) ^ turned(a, 13) ^ turned(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
    }
    for (int i = 0; i < 8; i++)
        state[i] += work[i];
}

JtStr *jt_sha256_of_bytes(const char *bytes, size_t size) {
    // Likewise, of their square roots.
    uint32_t state[8] = {0x6a09e667, 0xbb67ae85, 0x3c6ef372, 0xa54ff53a,
                         0x510e527f, 0x9b05688c, 0x1f83d9ab, 0x5be0cd19};
    size_t done = 0;
    for (; size - done >= BLOCK_SIZE; done += BLOCK_SIZE)
        absorb(state, bytes + done);

    char tail[2 * BLOCK_SIZE] = {0};
    uint64_t bit_count = __builtin_bswap64((uint64_t)size * 8);
    size_t tail_size = size - done < BLOCK_SIZE - sizeof bit_count ? BLOCK_SIZE : 2 * BLOCK_SIZE;
    memcpy(tail, bytes + done, size - done);
    tail[size - done] = (char)0x80;
    memcpy(tail + tail_size - sizeof bit_count, &bit_count, sizeof bit_count);
    for (size_t at = 0; at < tail_size; at += BLOCK_SIZE)
        absorb(state, tail + at);

    char digits[64];
    for (int i = 0; i < 64; i++)
        digits[i] = "0123456789abcdef"[state[i / 8] >> (28 - i % 8 * 4) & 15];
    return jt_str_of_ascii(digits, sizeof digits);
}

JtStr *jt_sha256_of_string(JtStr *string) { return jt_sha256_of_bytes(string->bytes, string->size); }
