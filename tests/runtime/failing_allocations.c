// Linked into a program, this fails the allocation that FAIL_AT counts to: one of the collector's, or a
// malloc or an mmap, a library's included. Once the program has noticed, every later one fails too.
// With FAIL_AT=0 it fails none, and reports how many there were.
#define _GNU_SOURCE
#include <errno.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *memory, size_t size);
void *__real_jt_gc_allocate_slow(size_t size);
_Noreturn void __real_jt_process_out_of_memory(void);
_Noreturn void __real__exit(int code);

static long count, failing = -1; // What the dynamic linker and the libraries' constructors take is not ours.
static bool has_noticed;

__attribute__((constructor)) static void start(void) { failing = atol(getenv("FAIL_AT")); }

static bool fails(void) {
    if (failing < 0 || (++count != failing && !has_noticed))
        return false;
    errno = ENOMEM;
    return true;
}

void *malloc(size_t size) { return fails() ? NULL : __libc_malloc(size); }
void *calloc(size_t items, size_t size) { return fails() ? NULL : __libc_calloc(items, size); }
void *realloc(void *memory, size_t size) { return fails() ? NULL : __libc_realloc(memory, size); }

void *mmap(void *place, size_t size, int access, int flags, int descriptor, off_t offset) {
    return fails() ? MAP_FAILED : (void *)syscall(SYS_mmap, place, size, access, flags, descriptor, offset);
}

_Noreturn void __wrap_jt_process_out_of_memory(void) {
    has_noticed = true;
    __real_jt_process_out_of_memory();
}

// Under JT_GC_STRESS, every object comes this way.
void *__wrap_jt_gc_allocate_slow(size_t size) {
    if (fails())
        __wrap_jt_process_out_of_memory();
    return __real_jt_gc_allocate_slow(size);
}

_Noreturn void __wrap__exit(int code) {
    if (failing == 0)
        dprintf(STDERR_FILENO, "%ld", count);
    __real__exit(code);
}
