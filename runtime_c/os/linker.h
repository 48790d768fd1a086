// Links relocatable ELF objects into this process, so that cached code runs without LLVM.
#pragma once

#include "os/base.h"

// For the objects that are loaded afterwards. The name is copied.
void jt_linker_define(const char *name, void *address);

// The objects may use each other's symbols, those of earlier loads, and those of the process.
// Gives NULL, or what went wrong.
const char *jt_linker_load(const char *const *objects, size_t count);

void *jt_linker_find(const char *name); // NULL if nothing defines it.
