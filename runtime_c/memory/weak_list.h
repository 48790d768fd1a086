// A list of objects that does not keep them alive. While any of them lives, it keeps a few others alive.
#pragma once

#include "memory/object.h"
#include "memory/vector.h"

enum { JT_WEAK_LIST_KEPT = 4 };

typedef struct JtWeakList {
    JT_VECTOR(JtObject *) members; // One that has died becomes NULL, so the others keep their numbers.
    JtObject *kept[JT_WEAK_LIST_KEPT];
    void (*release)(struct JtWeakList *list); // Called when all members have died. It must not allocate.
    bool is_settled;                          // All that it holds is old, so a minor collection skips it.
    bool is_alive;
} JtWeakList;

typedef JT_VECTOR(JtWeakList *) JtWeakLists;
extern JtWeakLists jt_weak_lists; // Oldest first.

// Nothing may be collected between the making of its first member and this. The list and `members` must come
// from jt_reallocate; the collector frees both.
void jt_weak_list_register(JtWeakList *list);
void jt_weak_list_keep(JtWeakList *list, size_t slot, void *object);
