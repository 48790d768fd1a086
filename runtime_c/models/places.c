#include "models/places.h"

#include "values/utf8.h"

#include <stdlib.h>

enum { KEPT_TEXT, KEPT_NAME, KEPT_TWINS };
enum { STRIDE = 1024 };

typedef struct {
    JtOrigin origin;
    JtReader *reader;
    JtReading reading;
    JtOffsets offsets;       // Of each container.
    JT_VECTOR(JtSpot) spots; // At every STRIDE bytes, since a whole model may be one line.
} Places;

static void release(JtOrigin *origin) {
    free(((Places *)origin)->offsets.items);
    free(((Places *)origin)->spots.items);
}

static void release_nothing(JtOrigin *origin) { (void)origin; }

// Gives the twin of each container, by number. The twins have an origin of their own, to number them.
static JtArray *twins_of(Places *places) {
    static const JtOriginClass twin_class = {.release = release_nothing};
    JtWeakList *list = &places->origin.containers;
    if (list->kept[KEPT_TWINS])
        return (JtArray *)list->kept[KEPT_TWINS];
    JtReading again = places->reading;
    again.document.is_quiet = true;
    again.offsets = &places->offsets;
    jt_draft_begin_model();
    again.origin = jt_origin_new(&twin_class, sizeof(JtOrigin));
    places->reader(&again);
    JtArray *twins = jt_array_new(JT_MAP, places->offsets.count);
    for (size_t i = 0; i < places->offsets.count; i++) {
        JtObject *twin = again.origin->containers.members.items[i];
        jt_array_push(twins, (JtValue){twin->kind, {.object = twin}});
    }
    jt_origin_finish(again.origin);
    jt_weak_list_keep(list, KEPT_TWINS, twins);
    return jt_draft_end_model(jt_array(twins)).as.array;
}

static JtSpot advanced(JtSpot spot, const char *from, size_t size) {
    for (const char *at = from; at < from + size; at++)
        spot = *at == '\n' ? (JtSpot){spot.line + 1, 1}
                           : (JtSpot){spot.line, spot.column + !jt_utf8_is_continuation(*at)};
    return spot;
}

static JtSpot spot_at(Places *places, size_t offset) {
    const char *start = places->reading.document.start;
    for (size_t count; (count = places->spots.count) <= offset / STRIDE;) {
        JtSpot next = count ? advanced(places->spots.items[count - 1], start + (count - 1) * STRIDE, STRIDE)
                            : (JtSpot){1, 1};
        jt_vector_push(places->spots, next);
    }
    return advanced(places->spots.items[offset / STRIDE], start + offset / STRIDE * STRIDE, offset % STRIDE);
}

static JtValue member_of(JtValue twin, JtValue key) {
    if (twin.tag == JT_MAP)
        return jt_map_find(twin.as.map, key);
    bool is_index = key.tag == JT_INT && key.as.bits < (uint64_t)twin.as.array->length;
    return is_index ? jt_array_at(twin.as.array, key.as.integer) : jt_absent();
}

// Then an index may name another element than it did in the file.
static bool was_resized(JtObject *container, JtValue twin) {
    return twin.tag == JT_ARRAY && ((JtArray *)container)->length != twin.as.array->length;
}

static bool append_place(JtOrigin *origin, size_t number, JtValue key, JtBuilder *out) {
    Places *places = (Places *)origin;
    JtArray *twins = twins_of(places);
    if (key.tag != JT_ABSENT &&
        was_resized(origin->containers.members.items[number], jt_array_at(twins, number)))
        return false;
    JtValue found = key.tag == JT_ABSENT ? key : member_of(jt_array_at(twins, number), key);
    if (key.tag != JT_ABSENT && found.tag != JT_INT && !jt_origin_of(found, &number))
        return false;
    JtSpot spot = spot_at(places, found.tag == JT_INT ? found.as.bits : places->offsets.items[number]);
    jt_document_append_place(out, places->reading.document.name, spot);
    return true;
}

JtValue jt_places_read(JtReader *reader, JtReading *reading, void *text) {
    static const JtOriginClass class = {append_place, release};
    JtBuffer *name = jt_buffer_new(strlen(reading->document.name) + 1);
    Places *places = jt_origin_new(&class, sizeof(Places));
    places->reader = reader;
    places->reading = *reading;
    places->reading.document.name = strcpy(name->bytes, reading->document.name);
    reading->origin = &places->origin;
    JtValue model = jt_reading_run(reader, reading);
    jt_weak_list_keep(&places->origin.containers, KEPT_TEXT, text);
    jt_weak_list_keep(&places->origin.containers, KEPT_NAME, name);
    return model;
}
