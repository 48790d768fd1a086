// For static executables. musl's own go a byte at a time, or use instructions that are slow to start.
// This file is compiled with -fno-builtin, or these would turn into calls of themselves.
#include "os/vectors.h"

typedef JtChunk Chunk __attribute__((aligned(1), may_alias));
typedef uint64_t Word __attribute__((aligned(1), may_alias));
typedef uint32_t Half __attribute__((aligned(1), may_alias));

#define AT(Type, bytes, offset) (*(Type *)((char *)(bytes) + (offset)))

// Both ends are read before either is written, so the two may overlap.
#define MOVE_ENDS(Type)                                                                                      \
    ({                                                                                                       \
        Type first = AT(Type, from, 0), last = AT(Type, from, size - sizeof(Type));                          \
        AT(Type, to, 0) = first, AT(Type, to, size - sizeof(Type)) = last;                                   \
    })

typedef struct __attribute__((packed, may_alias)) {
    Chunk halves[2];
} Pair;

void *memmove(void *to, const void *from, size_t size) {
    if (size <= sizeof(Pair)) {
        if (size >= sizeof(Chunk))
            MOVE_ENDS(Chunk);
        else if (size >= sizeof(Word))
            MOVE_ENDS(Word);
        else if (size >= sizeof(Half))
            MOVE_ENDS(Half);
        else if (size) {
            char middle = AT(char, from, size / 2);
            MOVE_ENDS(char);
            AT(char, to, size / 2) = middle;
        }
    } else if ((uintptr_t)to - (uintptr_t)from >= size) {
#ifdef __x86_64__
        if (size >= 2048 && (uintptr_t)from - (uintptr_t)to >= size) {
            void *cursor = to;
            __asm__ volatile("rep movsb" : "+D"(cursor), "+S"(from), "+c"(size) : : "memory");
            return to;
        }
#endif
        Pair last = AT(Pair, from, size - sizeof(Pair));
        for (size_t done = 0; done < size - sizeof(Pair); done += sizeof(Pair)) {
            Chunk low = AT(Chunk, from, done), high = AT(Chunk, from, done + JT_CHUNK);
            AT(Chunk, to, done) = low, AT(Chunk, to, done + JT_CHUNK) = high;
        }
        AT(Pair, to, size - sizeof(Pair)) = last;
    } else {
        Chunk first = AT(Chunk, from, 0);
        for (; size > JT_CHUNK; size -= JT_CHUNK)
            AT(Chunk, to, size - JT_CHUNK) = AT(Chunk, from, size - JT_CHUNK);
        AT(Chunk, to, 0) = first;
    }
    return to;
}

void *memcpy(void *restrict to, const void *restrict from, size_t size) __attribute__((alias("memmove")));

void *memset(void *to, int byte, size_t size) {
    if (size < JT_CHUNK) {
        while (size)
            AT(char, to, --size) = byte;
        return to;
    }
    JtChunk all = (JtChunk){0} + (signed char)byte;
    for (size_t done = 0; done < size - JT_CHUNK; done += JT_CHUNK)
        AT(Chunk, to, done) = all;
    AT(Chunk, to, size - JT_CHUNK) = all;
    return to;
}

int memcmp(const void *left, const void *right, size_t size) {
    size_t done = 0;
    while (size - done >= sizeof(Word) && AT(Word, left, done) == AT(Word, right, done))
        done += sizeof(Word);
    if (size - done < sizeof(Word) && done &&
        AT(Word, left, size - sizeof(Word)) == AT(Word, right, size - sizeof(Word)))
        return 0;
    for (; done < size; done++)
        if (AT(uint8_t, left, done) != AT(uint8_t, right, done))
            return AT(uint8_t, left, done) - AT(uint8_t, right, done);
    return 0;
}

int bcmp(const void *left, const void *right, size_t size) __attribute__((alias("memcmp")));

// An aligned chunk never crosses into another page, so all of one can be read.
void *memchr(const void *bytes, int byte, size_t size) {
    size_t before = (uintptr_t)bytes % JT_CHUNK;
    for (size_t done = 0; done < size; done += JT_CHUNK - before, before = 0) {
        uint32_t hits = jt_chunk_bits(AT(Chunk, bytes, done - before) == (signed char)byte) >> before;
        if (hits)
            return done + __builtin_ctz(hits) < size ? (char *)bytes + done + __builtin_ctz(hits) : NULL;
    }
    return NULL;
}
