// Memory in whole pages.
#pragma once

#include "os/base.h"

// Zeroed, and aligned to its size, which is a power of two. It never gives NULL.
void *jt_pages_map_aligned(size_t size);

// Fewer page faults. Only whole huge pages inside the range are affected.
void jt_pages_prefer_huge(void *start, size_t size);

// Has malloc serve blocks below `block_size` from pages that it keeps, up to `kept_size` of free ones.
void jt_pages_keep_freed(int block_size, int kept_size);

// A block of malloc's that was freed with the second function, or NULL. The first may round `*size` up.
void *jt_pages_reuse(size_t *size);
void jt_pages_free(void *block);

// Whether such a block had better stay as it is than be resized to `size`.
bool jt_pages_suits(void *block, size_t size);
