// Tests sixteen bytes at once. The comparisons are the C compiler's, and compile on any processor.
#pragma once

#include "os/base.h"

#include <string.h>

enum { JT_CHUNK = 16 };
typedef signed char JtChunk __attribute__((vector_size(JT_CHUNK))); // Bytes beyond ASCII are negative.
typedef uint8_t JtUnsignedChunk __attribute__((vector_size(JT_CHUNK)));

// The widest vectors to use, in bytes: 32, 16, or 0 for plain code. JT_VECTORS can lower it.
extern __attribute__((visibility("default"))) uint8_t jt_vector_width;
void jt_vectors_start(void);

static inline JtChunk jt_chunk_at(const char *bytes) {
    JtChunk chunk;
    memcpy(&chunk, bytes, sizeof chunk);
    return chunk;
}

// The top bit of each byte, the first byte's lowest. A comparison sets it where it holds.
static inline uint32_t jt_chunk_bits(JtChunk chunk) {
#ifdef __SSE2__
    typedef char Bytes __attribute__((vector_size(JT_CHUNK)));
    if (JT_LIKELY(jt_vector_width))
        return __builtin_ia32_pmovmskb128((Bytes)chunk);
#endif
    typedef uint64_t Words __attribute__((vector_size(JT_CHUNK)));
    const uint64_t tops = 0x8080808080808080, gather = 0x0002040810204081;
    return (((Words)chunk)[0] & tops) * gather >> 56 | (((Words)chunk)[1] & tops) * gather >> 56 << 8;
}

// Leaves the bits of the first `size` bytes.
static inline uint32_t jt_chunk_first(uint32_t bits, size_t size) {
    return size < JT_CHUNK ? bits & ((1u << size) - 1) : bits;
}

// The offset of the first byte that is not ASCII, or `size`. It reads nothing past them.
size_t jt_vectors_skip_ascii(const char *bytes, size_t size);
