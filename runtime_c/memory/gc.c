// Finding the roots, and the policy of when to collect.
//
// Marks are sticky: a survivor stays marked, and so old, until the next full collection. A minor
// collection traces only new objects, from the roots and from the old objects that were written to.
#include "memory/gc.h"

#include "memory/heap.h"
#include "memory/large.h"
#include "memory/vector.h"
#include "os/pages.h"

#include <stdlib.h>
#include <string.h>

enum {
    NURSERY_SIZE = 4 << 20,
    SMALLEST_FULL_COLLECTION = 16 << 20,
    // Reading a root or an old slot earns this much nursery, which keeps collection time linear.
    BUDGET_PER_WORD_READ = 16,
    STRESS_FULL_INTERVAL = 16,
    // In words. Past this, collecting at every allocation would keep a runaway recursion going for hours.
    STRESS_DEEPEST_STACK = 1 << 13,
};

const uint64_t jt_gc_anchor_mask = UINT64_MAX;

static JtScanner *scan_all;
static JtObjectList remembered, found;
static JT_VECTOR(void *) roots;
static JtRootRange (*root_range)(void);
static struct {
    void *start;
    size_t size;
} to_clear;
static uintptr_t *stack_top;
static size_t full_collection_at = SMALLEST_FULL_COLLECTION, collections, budget_before_pause;

#ifdef JT_SANITIZED
// To catch a use after return, AddressSanitizer would move locals off the stack, where roots are sought.
// Its search for leaks cannot see into our heap.
const char *__asan_default_options(void) {
    return "detect_stack_use_after_return=0:detect_leaks=0:allocator_may_return_null=1";
}
#endif

void jt_gc_start(void *top, JtScanner *scanner) {
    const char *stress = getenv("JT_GC_STRESS");
    jt_heap.stress = stress && *stress && strcmp(stress, "0") != 0;
    jt_heap.young_budget = jt_heap.stress ? 0 : NURSERY_SIZE;
    stack_top = top;
    scan_all = scanner;
    // Large objects die in batches. Keep their pages, instead of faulting them in again each time.
    jt_pages_keep_freed(NURSERY_SIZE, 4 * NURSERY_SIZE);
}

void *jt_gc_allocate_slow(size_t size) {
    if (jt_heap.young_bytes >= jt_heap.young_budget)
        jt_gc_collect();
    if (size > JT_CELL_SIZE_LIMIT)
        return jt_large_allocate(size);
    return jt_heap_allocate(size);
}

void jt_gc_add_root(void *place) { jt_vector_push(roots, place); }

void jt_gc_add_root_range(JtRootRange (*in_use)(void)) { root_range = in_use; }

void jt_gc_clear_at_next_collection(void *start, size_t size) {
    to_clear.start = start;
    to_clear.size = size;
}

void jt_gc_pause(void) {
    if (jt_heap.young_bytes >= jt_heap.young_budget) // Or a loop of nothing but pauses would never collect.
        jt_gc_collect();
    budget_before_pause = jt_heap.young_budget;
    jt_heap.young_budget = SIZE_MAX;
}

void jt_gc_resume(void) { jt_heap.young_budget = budget_before_pause; }

void jt_gc_remember(JtObject *object) {
    object->watched = false;
    jt_vector_push(remembered, object);
}

static void consider(uintptr_t word) {
    JtObject *object = jt_heap_find(word);
    if (!object)
        object = jt_large_find(word);
    if (object)
        jt_vector_push(found, object);
}

// Not inlined, so that the registers its caller spilled lie inside the range it reads.
__attribute__((noinline, no_sanitize_address)) static size_t find_roots(void) {
    uintptr_t *bottom = __builtin_frame_address(0);
    for (uintptr_t *word = bottom; word < stack_top; word++)
        consider(*word);
    for (size_t i = 0; i < roots.count; i++) {
        uintptr_t word;
        memcpy(&word, roots.items[i], sizeof word);
        consider(word);
    }
    JtRootRange range = root_range ? root_range() : (JtRootRange){0};
    for (size_t i = 0; i < range.size / sizeof(uintptr_t); i++)
        consider(((const uintptr_t *)range.start)[i]);
    return (stack_top - bottom) + roots.count + range.size / sizeof(uintptr_t);
}

void jt_gc_collect(void) {
    __builtin_unwind_init(); // Spills the callee-saved registers.
    bool full = jt_heap.old_bytes + jt_heap.young_bytes >= full_collection_at + jt_heap.young_budget ||
                (jt_heap.stress && ++collections % STRESS_FULL_INTERVAL == 0);
    if (to_clear.start)
        memset(to_clear.start, 0, to_clear.size);
    to_clear.start = NULL;
    jt_heap_stop_allocating();
    jt_large_index(full);
    size_t words_read = find_roots();
    if (full) {
        jt_heap_forget_survivors();
        jt_marking.epoch ^= JT_MARK_EPOCHS;
        remembered.count = 0;
    }
    words_read += scan_all(&remembered);
    while (found.count)
        jt_marking_reach(found.items[--found.count]);
    scan_all(&jt_marking.unscanned);
    if (jt_marking.settle_weak_lists)
        jt_marking.settle_weak_lists(full, scan_all);
    if (jt_heap.after_marking)
        jt_heap.after_marking(full, jt_marking.epoch);
    jt_heap_sweep(full);
    jt_large_sweep(jt_marking.epoch);

    if (full)
        full_collection_at = jt_heap.old_bytes * 2 + SMALLEST_FULL_COLLECTION;
    if (jt_heap.stress)
        jt_heap.young_budget = words_read > STRESS_DEEPEST_STACK ? words_read * BUDGET_PER_WORD_READ : 0;
    else
        jt_heap.young_budget = NURSERY_SIZE + words_read * BUDGET_PER_WORD_READ;
}
