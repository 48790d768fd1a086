// The state of marking. The collector shares it with the layer above, which knows what each object holds.
#pragma once

#include "memory/heap.h"
#include "memory/vector.h"

typedef JT_VECTOR(JtObject *) JtObjectList;

// Takes objects off the list until it is empty, sets `watched` in each, and marks what it points to. Gives
// how many slots it read. A call is for a whole list, so that marking makes no indirect call per object.
typedef size_t JtScanner(JtObjectList *objects);

typedef struct {
    JtObjectList unscanned;
    uint8_t epoch;
    void (*settle_weak_lists)(bool full, JtScanner *scan_all); // NULL until there is one.
} JtMarking;

// Hidden, so that it is addressed as directly as a static variable.
extern __attribute__((visibility("hidden"))) JtMarking jt_marking;

// Marks an object, and says whether it was unmarked. Enough for one that holds no pointers.
static inline bool jt_marking_claim(JtObject *object) {
    if (object->mark & jt_marking.epoch)
        return false;
    object->mark = (object->mark & ~JT_MARK_EPOCHS) | jt_marking.epoch;
    jt_heap_note_survivor(object);
    return true;
}

static inline void jt_marking_reach(JtObject *object) {
    if (jt_marking_claim(object))
        jt_vector_push(jt_marking.unscanned, object);
}
