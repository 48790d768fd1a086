// Objects too large for a block. Each is one malloc, so that it can be freed or resized alone.
#pragma once

#include "memory/object.h"

void *jt_large_allocate(size_t size);

// Grows an object that has one owner. The old address is dead afterwards.
void *jt_large_resize(void *object, size_t size);

// These mirror the steps of a collection in heap.h.
void jt_large_index(bool full);
JtObject *jt_large_find(uintptr_t address);
void jt_large_sweep(uint8_t epoch);
