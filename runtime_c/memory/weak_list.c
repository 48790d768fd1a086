#include "memory/weak_list.h"

#include "memory/marking.h"

#include <stdlib.h>

JtWeakLists jt_weak_lists;

static size_t settled_count; // Those at the start, which a minor collection need not even look at.

static bool is_marked(const JtObject *object) { return object && object->mark & jt_marking.epoch; }

static bool has_a_marked_member(const JtWeakList *list) {
    for (size_t i = list->members.count; i--;) // The last is often the root, which holds the others.
        if (is_marked(list->members.items[i]))
            return true;
    return false;
}

// What one list keeps can hold a member of another.
static void mark_what_is_kept(size_t first, JtScanner *scan_all) {
    for (bool has_news = true; has_news;) {
        has_news = false;
        for (size_t i = first; i < jt_weak_lists.count; i++) {
            JtWeakList *list = jt_weak_lists.items[i];
            if (list->is_alive || !has_a_marked_member(list))
                continue;
            has_news = list->is_alive = true;
            for (size_t slot = 0; slot < JT_WEAK_LIST_KEPT; slot++)
                if (list->kept[slot])
                    jt_marking_reach(list->kept[slot]);
            scan_all(&jt_marking.unscanned);
        }
    }
}

static void settle(bool full, JtScanner *scan_all) {
    size_t first = full ? 0 : settled_count, count = first;
    for (size_t i = first; i < jt_weak_lists.count; i++)
        jt_weak_lists.items[i]->is_alive = false;
    mark_what_is_kept(first, scan_all);
    for (size_t i = first; i < jt_weak_lists.count; i++) {
        JtWeakList *list = jt_weak_lists.items[i];
        if (!list->is_alive) {
            list->release(list);
            free(list->members.items);
            free(list);
            continue;
        }
        for (size_t number = 0; (full || !list->is_settled) && number < list->members.count; number++)
            if (!is_marked(list->members.items[number]))
                list->members.items[number] = NULL;
        list->is_settled = true;
        jt_weak_lists.items[count++] = list;
    }
    jt_weak_lists.count = settled_count = count;
}

void jt_weak_list_register(JtWeakList *list) {
    jt_marking.settle_weak_lists = settle;
    jt_vector_push(jt_weak_lists, list);
}

void jt_weak_list_keep(JtWeakList *list, size_t slot, void *object) {
    list->kept[slot] = object;
    if (list->is_settled)
        settled_count = 0;
}
