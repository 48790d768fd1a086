// One load is one mapping: the code and a stub for each symbol, then the data. No page is ever both
// writable and executable. The objects come from LLVM, so their structure is trusted.
#include "os/linker.h"

#include "os/relocation.h"

#include <dlfcn.h>
#include <elf.h>
#include <errno.h>
#include <search.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

typedef struct {
    void *address;
    char name[];
} Definition;

typedef struct {
    const char *bytes;
    const Elf64_Shdr *sections;
    size_t section_count;
    const Elf64_Sym *symbols;
    size_t symbol_count;
    const char *names;
    size_t *offsets; // In the mapping: of each section, then of the stubs.
} Object;

static void *definitions; // A search tree of their names.

static const char *failure(const char *what, const char *detail) {
    static char message[256];
    snprintf(message, sizeof message, "%s: %s", what, detail);
    return message;
}

static int compare_names(const void *left, const void *right) { return strcmp(left, right); }

void jt_linker_define(const char *name, void *address) {
    Definition *definition = malloc(sizeof(Definition) + strlen(name) + 1);
    if (!definition)
        return; // Whatever needs the symbol will fail to link.
    definition->address = address;
    const char **entry = tsearch(strcpy(definition->name, name), &definitions, compare_names);
    if (entry)
        *entry = definition->name;
}

void *jt_linker_find(const char *name) {
    const char **entry = tfind(name, &definitions, compare_names);
    return entry ? ((Definition *)(*entry - offsetof(Definition, name)))->address : dlsym(RTLD_DEFAULT, name);
}

static Object open_object(const char *bytes) {
    const Elf64_Ehdr *header = (const Elf64_Ehdr *)bytes;
    Object object = {.bytes = bytes, .section_count = header->e_shnum};
    object.sections = (const Elf64_Shdr *)(bytes + header->e_shoff);
    for (const Elf64_Shdr *table = object.sections; table < object.sections + header->e_shnum; table++)
        if (table->sh_type == SHT_SYMTAB) {
            object.symbols = (const Elf64_Sym *)(bytes + table->sh_offset);
            object.symbol_count = table->sh_size / sizeof(Elf64_Sym);
            object.names = bytes + object.sections[table->sh_link].sh_offset;
        }
    object.offsets = calloc(object.section_count + 1, sizeof(size_t));
    return object;
}

static size_t aligned(size_t offset, size_t alignment) {
    return alignment ? (offset + alignment - 1) & -alignment : offset;
}

static size_t place_sections(Object *object, size_t end, bool wants_code) {
    for (size_t i = 0; i < object->section_count; i++) {
        const Elf64_Shdr *section = &object->sections[i];
        if (section->sh_flags & SHF_ALLOC && !!(section->sh_flags & SHF_EXECINSTR) == wants_code) {
            object->offsets[i] = aligned(end, section->sh_addralign);
            end = object->offsets[i] + section->sh_size;
        }
    }
    if (!wants_code)
        return end;
    object->offsets[object->section_count] = aligned(end, JT_STUB_BYTES);
    return aligned(end, JT_STUB_BYTES) + object->symbol_count * sizeof(JtStub);
}

static char *address_of(const Object *object, const Elf64_Sym *symbol, char *start) {
    return start + object->offsets[symbol->st_shndx] + symbol->st_value;
}

static bool is_in_section(const Elf64_Sym *symbol) {
    return symbol->st_shndx != SHN_UNDEF && symbol->st_shndx < SHN_LORESERVE;
}

static void copy_and_export(const Object *object, char *start) {
    for (size_t i = 0; i < object->section_count; i++) {
        const Elf64_Shdr *section = &object->sections[i];
        if (section->sh_flags & SHF_ALLOC && section->sh_type != SHT_NOBITS)
            memcpy(start + object->offsets[i], object->bytes + section->sh_offset, section->sh_size);
    }
    for (const Elf64_Sym *symbol = object->symbols; symbol < object->symbols + object->symbol_count; symbol++)
        if (ELF64_ST_BIND(symbol->st_info) != STB_LOCAL && is_in_section(symbol))
            jt_linker_define(object->names + symbol->st_name, address_of(object, symbol, start));
}

static const char *relocate(const Object *object, char *start) {
    JtStub *stubs = (JtStub *)(start + object->offsets[object->section_count]);
    for (size_t i = 0; i < object->symbol_count; i++) {
        const Elf64_Sym *symbol = &object->symbols[i];
        jt_relocation_write_stub(&stubs[i], is_in_section(symbol)
                                                ? address_of(object, symbol, start)
                                                : jt_linker_find(object->names + symbol->st_name));
    }
    for (size_t i = 0; i < object->section_count; i++) {
        const Elf64_Shdr *table = &object->sections[i];
        if (table->sh_type != SHT_RELA || !(object->sections[table->sh_info].sh_flags & SHF_ALLOC))
            continue;
        const Elf64_Rela *uses = (const Elf64_Rela *)(object->bytes + table->sh_offset);
        for (const Elf64_Rela *use = uses; use < uses + table->sh_size / sizeof *use; use++) {
            size_t symbol = ELF64_R_SYM(use->r_info);
            const char *name = object->names + object->symbols[symbol].st_name;
            char *place = start + object->offsets[table->sh_info] + use->r_offset;
            if (!stubs[symbol].address)
                return failure("nothing defines the symbol", name);
            if (!jt_relocation_apply(ELF64_R_TYPE(use->r_info), place, &stubs[symbol], use->r_addend))
                return failure("the code cannot reach the symbol", name);
        }
    }
    return NULL;
}

static const char *load(Object *objects, size_t count) {
    size_t size = 0;
    for (size_t i = 0; i < count; i++) {
        if (!objects[i].offsets)
            return failure("no memory for the code", strerror(ENOMEM));
        size = place_sections(&objects[i], size, true);
    }
    size_t code_size = size = aligned(size, sysconf(_SC_PAGESIZE));
    for (size_t i = 0; i < count; i++)
        size = place_sections(&objects[i], size, false);
    // What follows the last string must be readable, as in the heap.
    char *start =
        mmap(NULL, size + JT_STUB_BYTES, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (start == MAP_FAILED)
        return failure("no memory for the code", strerror(errno));
    for (size_t i = 0; i < count; i++)
        copy_and_export(&objects[i], start);
    for (size_t i = 0; i < count; i++) {
        const char *fault = relocate(&objects[i], start);
        if (fault)
            return fault;
    }
    __builtin___clear_cache(start, start + code_size);
    if (mprotect(start, code_size, PROT_READ | PROT_EXEC) != 0)
        return failure("the system does not let the code run", strerror(errno));
    return NULL;
}

const char *jt_linker_load(const char *const *bytes, size_t count) {
    Object objects[count];
    for (size_t i = 0; i < count; i++)
        objects[i] = open_object(bytes[i]);
    const char *fault = load(objects, count);
    for (size_t i = 0; i < count; i++)
        free(objects[i].offsets);
    return fault;
}
