#include "os/vectors.h"

#include <stdbool.h>
#include <stdlib.h>
#ifdef __x86_64__
#include <cpuid.h>
#endif

uint8_t jt_vector_width = JT_CHUNK;

#ifdef __x86_64__
// __builtin_cpu_supports would need libgcc, which a wheel's runtime lacks.
static bool has_avx2(void) {
    enum { SAVED_WIDE_REGISTERS = 6 };
    unsigned a, b, c, d;
    __cpuid(1, a, b, c, d);
    if (!(c & bit_OSXSAVE) || !(c & bit_AVX))
        return false;
    __asm__("xgetbv" : "=a"(a), "=d"(d) : "c"(0));
    return (a & SAVED_WIDE_REGISTERS) == SAVED_WIDE_REGISTERS && __get_cpuid_count(7, 0, &a, &b, &c, &d) &&
           (b & bit_AVX2);
}
#endif

void jt_vectors_start(void) {
#ifdef __x86_64__
    jt_vector_width = has_avx2() ? 2 * JT_CHUNK : JT_CHUNK;
#endif
    const char *limit = getenv("JT_VECTORS");
    if (limit && *limit && atoi(limit) < jt_vector_width)
        jt_vector_width = atoi(limit) < JT_CHUNK ? 0 : JT_CHUNK;
}

#ifdef __x86_64__
// Gives an offset that has only ASCII before it.
__attribute__((target("avx2"))) static size_t skip_ascii_blocks(const char *bytes, size_t size) {
    typedef char Wide __attribute__((vector_size(2 * JT_CHUNK), aligned(1)));
    size_t offset = 0;
    for (; size - offset >= 4 * sizeof(Wide); offset += 4 * sizeof(Wide)) {
        const Wide *block = (const Wide *)(bytes + offset);
        if (__builtin_ia32_pmovmskb256(block[0] | block[1] | block[2] | block[3]))
            break;
    }
    return offset;
}
#endif

size_t jt_vectors_skip_ascii(const char *bytes, size_t size) {
    size_t offset = 0;
#ifdef __x86_64__
    if (size >= 16 * JT_CHUNK && jt_vector_width > JT_CHUNK)
        offset = skip_ascii_blocks(bytes, size);
#endif
    for (uint32_t wide; size - offset >= JT_CHUNK; offset += JT_CHUNK)
        if ((wide = jt_chunk_bits(jt_chunk_at(bytes + offset))))
            return offset + __builtin_ctz(wide);
    while (offset < size && (uint8_t)bytes[offset] < 0x80)
        offset++;
    return offset;
}
