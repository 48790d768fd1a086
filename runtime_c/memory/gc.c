// Marking, and the policy of when to collect.
//
// Marks are sticky: a survivor stays marked, and so old, until the next full collection. A minor
// collection traces only new objects, from the roots and from the old objects that were written to.
#include "values/array.h"
#include "values/closure.h"
#include "values/handle.h"
#include "memory/heap.h"
#include "values/map.h"
#include "values/program.h"
#include "memory/vector.h"

#include <malloc.h>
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

static JT_VECTOR(JtObject *) unscanned, remembered, found;
static JT_VECTOR(void *) roots;
static JtRootRange (*root_range)(void);
static uintptr_t *stack_top;
static uint8_t epoch = 1;
static size_t full_collection_at = SMALLEST_FULL_COLLECTION, collections, budget_before_pause;

#ifdef JT_SANITIZED
// To catch a use after return, AddressSanitizer would move locals off the stack, where roots are sought.
// Its search for leaks cannot see into our heap.
const char *__asan_default_options(void) {
    return "detect_stack_use_after_return=0:detect_leaks=0:allocator_may_return_null=1";
}
#endif

void jt_gc_start(void *top) {
    const char *stress = getenv("JT_GC_STRESS");
    jt_heap.stress = stress && *stress && strcmp(stress, "0") != 0;
    jt_heap.young_budget = jt_heap.stress ? 0 : NURSERY_SIZE;
    stack_top = top;
    // Large objects die in batches. Keep their pages, instead of faulting them in again each time.
    mallopt(M_MMAP_THRESHOLD, NURSERY_SIZE);
    mallopt(M_TRIM_THRESHOLD, 4 * NURSERY_SIZE);
}

void jt_gc_add_root(void *place) { jt_vector_push(roots, place); }

void jt_gc_add_root_range(JtRootRange (*in_use)(void)) { root_range = in_use; }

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

static inline bool claim(JtObject *object) {
    if (object->mark & epoch)
        return false;
    object->mark = (object->mark & ~JT_MARK_EPOCHS) | epoch;
    jt_heap_note_survivor(object);
    return true;
}

static inline void mark(JtObject *object) {
    if (claim(object))
        jt_vector_push(unscanned, object);
}

static inline void mark_value(uint64_t tag, JtPayload payload) {
    if (jt_is_pointer(tag))
        mark(payload.object);
}

static size_t scan_array(JtArray *array) {
    if (array->items != array->inline_items)
        claim(jt_array_storage(array));
    uint8_t mode = jt_array_mode(array);
    if (mode != JT_ARRAY_MIXED && !jt_is_pointer(mode))
        return 0;
    for (int64_t i = array->length; i--;)
        mark_value(mode == JT_ARRAY_MIXED ? jt_array_tags(array)[i] : mode, array->items[i]);
    return array->length;
}

static size_t scan_table(JtTable *table) {
    for (uint32_t i = 0; i < table->used; i++) {
        JtEntry *entry = &table->entries[i];
        mark_value(entry->key_tag, entry->key);
        mark_value(entry->tag, entry->value);
    }
    return table->used;
}

static inline void mark_reference(char *place) {
    if (*(JtObject **)place)
        mark(*(JtObject **)place);
}

static size_t scan_references(JtPacked *array) {
    for (int64_t i = array->length; i--;)
        mark_reference(array->items + i * sizeof(JtObject *));
    return array->length;
}

// Returns how many slots were read, where that can be many.
static inline size_t scan(JtObject *object) {
    object->watched = true;
    switch (object->kind) {
    case JT_STRING:
        if (object->extra & JT_STR_IN_BUFFER)
            claim(&jt_str_buffer((JtStr *)object)->header);
        break;
    case JT_ARRAY:
        return scan_array((JtArray *)object);
    case JT_MAP: {
        JtMap *map = (JtMap *)object;
        if (jt_map_is_hashed(map))
            mark(jt_map_slot(map, 0)->object);
        else
            for (uint32_t slot = jt_map_shape(map)->slot_count; slot--;)
                mark_value(*jt_map_tag(map, slot), *jt_map_slot(map, slot));
        break;
    }
    case JT_FUNCTION:
        for (uint32_t i = 0; i < object->info; i++) {
            JtValue capture = ((JtClosure *)object)->captures[i];
            mark_value(capture.tag, capture.as);
        }
        break;
    case JT_CELL:
        mark_value(object->extra, ((JtCell *)object)->payload);
        break;
    case JT_HANDLE:
        for (uint32_t i = 0; i < object->info; i++)
            mark_value(((JtHandle *)object)->parts[i].tag, ((JtHandle *)object)->parts[i].as);
        break;
    case JT_TABLE:
        return scan_table((JtTable *)object);
    case JT_RECORD: {
        const JtLayout *layout = jt_running->layouts[object->info];
        for (uint32_t i = layout->pointer_count; i--;)
            mark_reference((char *)object + layout->pointer_offsets[i]);
        break;
    }
    case JT_PACKED:
        return object->extra ? scan_references((JtPacked *)object) : 0;
    }
    return 0;
}

static void consider(uintptr_t word) {
    JtObject *object = jt_heap_find(word);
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
    jt_heap_stop_allocating(full);
    size_t words_read = find_roots();
    if (full) {
        jt_heap_forget_survivors();
        epoch ^= JT_MARK_EPOCHS;
        remembered.count = 0;
    }
    while (remembered.count)
        words_read += scan(remembered.items[--remembered.count]);
    while (found.count)
        mark(found.items[--found.count]);
    while (unscanned.count)
        scan(unscanned.items[--unscanned.count]);
    if (jt_heap.after_marking)
        jt_heap.after_marking(full, epoch);
    jt_heap_sweep(full, epoch);

    if (full)
        full_collection_at = jt_heap.old_bytes * 2 + SMALLEST_FULL_COLLECTION;
    if (jt_heap.stress)
        jt_heap.young_budget = words_read > STRESS_DEEPEST_STACK ? words_read * BUDGET_PER_WORD_READ : 0;
    else
        jt_heap.young_budget = NURSERY_SIZE + words_read * BUDGET_PER_WORD_READ;
}
