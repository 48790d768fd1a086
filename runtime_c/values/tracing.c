#include "values/tracing.h"

#include "values/array.h"
#include "values/closure.h"
#include "values/fixed.h"
#include "values/handle.h"
#include "values/map.h"
#include "values/program.h"

static inline __attribute__((always_inline)) void mark_value(uint64_t tag, JtPayload payload) {
    if (tag == JT_STRING && !(payload.object->extra & JT_STR_BORROWS)) // There is nothing in it to scan.
        jt_marking_claim(payload.object);
    else if (jt_is_pointer(tag))
        jt_marking_reach(payload.object);
}

static size_t scan_array(JtArray *array) {
    if (jt_array_storage(array))
        jt_marking_claim(jt_array_storage(array));
    uint8_t mode = jt_array_mode(array);
    if (mode != JT_ARRAY_MIXED && !jt_is_pointer(mode))
        return 0;
    for (int64_t i = array->length; i--;)
        mark_value(mode == JT_ARRAY_MIXED ? *jt_array_tag(array, i) : mode, array->items[i]);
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
        jt_marking_reach(*(JtObject **)place);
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
        if (object->extra & JT_STR_BORROWS)
            jt_marking_claim(((JtBorrowingStr *)object)->owner);
        break;
    case JT_ARRAY:
        return scan_array((JtArray *)object);
    case JT_MAP: {
        JtMap *map = (JtMap *)object;
        if (jt_map_is_hashed(map))
            jt_marking_reach(jt_map_slot(map, 0)->object);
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

size_t jt_tracing_scan_all(JtObjectList *objects) {
    size_t slots_read = 0;
    while (objects->count)
        slots_read += scan(objects->items[--objects->count]);
    return slots_read;
}
