// A growable list outside the collected heap, for the runtime's own bookkeeping.
#pragma once

#include "os/base.h"

#define JT_VECTOR(Item)                                                                                      \
    struct {                                                                                                 \
        Item *items;                                                                                         \
        size_t count, capacity;                                                                              \
    }

#define jt_vector_push(vector, item)                                                                         \
    do {                                                                                                     \
        if (JT_UNLIKELY((vector).count == (vector).capacity)) {                                              \
            (vector).capacity = (vector).capacity * 2 + 16;                                                  \
            (vector).items = jt_reallocate((vector).items, (vector).capacity * sizeof *(vector).items);      \
        }                                                                                                    \
        (vector).items[(vector).count++] = (item);                                                           \
    } while (0)

// Makes the capacity at least `wanted`, for a list that will soon be filled.
#define jt_vector_reserve(vector, wanted)                                                                    \
    do {                                                                                                     \
        if ((vector).capacity < (wanted)) {                                                                  \
            (vector).capacity = (wanted);                                                                    \
            (vector).items =                                                                                 \
                jt_reallocate_to_fill((vector).items, (vector).capacity * sizeof *(vector).items);           \
        }                                                                                                    \
    } while (0)

void *jt_reallocate_to_fill(void *memory, size_t size); // On huge pages, if it is large.

// Like realloc, but never returns NULL.
void *jt_reallocate(void *memory, size_t size);
