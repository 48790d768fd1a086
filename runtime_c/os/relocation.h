// The ways in which LLVM's position-independent code refers to a symbol, on this machine's processor.
#pragma once

#include "os/base.h"

enum { JT_STUB_BYTES = 16 };

// What reaches a symbol at any distance: code that jumps to it, then its address.
typedef struct {
    char jump[JT_STUB_BYTES - sizeof(void *)];
    char *address;
} JtStub;

void jt_relocation_write_stub(JtStub *stub, char *address);
// False if the type is unknown, or the symbol is out of its reach.
bool jt_relocation_apply(uint32_t type, char *place, const JtStub *symbol, int64_t addend);
