#include "os/relocation.h"

#include <elf.h>
#include <string.h>

static bool fits(int64_t number, int bits) { return number >> (bits - 1) == number >> 63; }

static bool write_distance(char *place, const void *target, int64_t addend) {
    int64_t distance = (intptr_t)target + addend - (intptr_t)place;
    memcpy(place, &(int32_t){distance}, sizeof(int32_t));
    return fits(distance, 32);
}

static bool write_address(char *place, const char *target, int64_t addend) {
    memcpy(place, &(intptr_t){(intptr_t)target + addend}, sizeof(intptr_t));
    return true;
}

#if defined(__x86_64__)

void jt_relocation_write_stub(JtStub *stub, char *address) {
    *stub = (JtStub){"\xFF\x25\x02\0\0\0", address}; // jmp *2(%rip)
}

bool jt_relocation_apply(uint32_t type, char *place, const JtStub *symbol, int64_t addend) {
    switch (type) {
    case R_X86_64_64:
        return write_address(place, symbol->address, addend);
    case R_X86_64_PC32:
        return write_distance(place, symbol->address, addend);
    case R_X86_64_PLT32:
        return write_distance(place, symbol->address, addend) || write_distance(place, symbol->jump, addend);
    case R_X86_64_GOTPCREL:
    case R_X86_64_GOTPCRELX:
    case R_X86_64_REX_GOTPCRELX:
        return write_distance(place, &symbol->address, addend);
    }
    return false;
}

#elif defined(__aarch64__)

void jt_relocation_write_stub(JtStub *stub, char *address) {
    memcpy(stub->jump, (uint32_t[]){0x58000050, 0xD61F0200}, sizeof stub->jump); // ldr x16, .+8; br x16
    stub->address = address;
}

static bool set_bits(char *place, int first, int count, uint64_t bits) {
    uint32_t *instruction = (uint32_t *)place, mask = ((1u << count) - 1) << first;
    *instruction = (*instruction & ~mask) | (bits << first & mask);
    return true;
}

static bool write_branch(char *place, intptr_t target) {
    int64_t distance = target - (intptr_t)place;
    return set_bits(place, 0, 26, distance >> 2) && fits(distance, 28);
}

static bool write_page(char *place, intptr_t target) {
    int64_t pages = (target >> 12) - ((intptr_t)place >> 12);
    return set_bits(place, 29, 2, pages) && set_bits(place, 5, 19, pages >> 2) && fits(pages, 21);
}

static bool write_offset(char *place, intptr_t target, int scale) {
    return set_bits(place, 10, 12, (target & 0xFFF) >> scale);
}

bool jt_relocation_apply(uint32_t type, char *place, const JtStub *symbol, int64_t addend) {
    intptr_t target = (intptr_t)symbol->address + addend;
    switch (type) {
    case R_AARCH64_ABS64:
        return write_address(place, symbol->address, addend);
    case R_AARCH64_PREL32:
        return write_distance(place, symbol->address, addend);
    case R_AARCH64_CALL26:
    case R_AARCH64_JUMP26:
        return write_branch(place, target) || (!addend && write_branch(place, (intptr_t)symbol->jump));
    case R_AARCH64_ADR_PREL_PG_HI21:
        return write_page(place, target);
    case R_AARCH64_ADR_GOT_PAGE:
        return !addend && write_page(place, (intptr_t)&symbol->address);
    case R_AARCH64_LD64_GOT_LO12_NC:
        return write_offset(place, (intptr_t)&symbol->address, 3);
    case R_AARCH64_ADD_ABS_LO12_NC:
    case R_AARCH64_LDST8_ABS_LO12_NC:
        return write_offset(place, target, 0);
    case R_AARCH64_LDST16_ABS_LO12_NC:
        return write_offset(place, target, 1);
    case R_AARCH64_LDST32_ABS_LO12_NC:
        return write_offset(place, target, 2);
    case R_AARCH64_LDST64_ABS_LO12_NC:
        return write_offset(place, target, 3);
    case R_AARCH64_LDST128_ABS_LO12_NC:
        return write_offset(place, target, 4);
    }
    return false;
}

#else
#error "jtcc runs on x86-64 and AArch64"
#endif
