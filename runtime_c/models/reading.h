// One pass of a reader over a document: its options, and what all readers do alike.
//
// Places cost nothing until asked for. A load keeps its text, and the first question reads it again. That
// pass builds a twin of the model with an offset for each scalar, so a reader must make the same containers
// in the same order each time, and hand every value through jt_reading_scalar or jt_reading_container.
#pragma once

#include "io/document.h"
#include "models/draft.h"
#include "models/options.h"
#include "models/origin.h"

typedef JT_VECTOR(uint32_t) JtOffsets;

typedef struct {
    JtDocument document;
    JtOptions options;
    JtOrigin *origin;   // NULL if no places are kept.
    JtOffsets *offsets; // Of the containers. Only the second pass has them.
} JtReading;

// It runs between jt_draft_begin_model and jt_draft_end_model. If it fails, it throws and returns anything.
typedef JtValue JtReader(JtReading *reading);

JtValue jt_reading_run(JtReader *reader, JtReading *reading);

static inline JtValue jt_reading_scalar(const JtReading *reading, JtValue value, const char *at) {
    return JT_UNLIKELY(reading->offsets) ? jt_int(at - reading->document.start) : value;
}

static inline JtValue jt_reading_container(const JtReading *reading, JtValue container, const char *at) {
    if (reading->origin)
        jt_origin_note(reading->origin, container);
    if (JT_UNLIKELY(reading->offsets))
        jt_vector_push(*reading->offsets, at - reading->document.start);
    return container;
}

// Throws, and returns absent. The format is jt_error_raise's.
#define JT_FAIL_AT(reading, at, ...)                                                                         \
    jt_document_fail(&(reading)->document, jt_document_spot(&(reading)->document, at), __VA_ARGS__)

// What to do with the value of a key that the map already has. It throws for JT_REFUSE_REPEATS.
JT_SLOW JtDuplicates jt_reading_repeated_key(const JtReading *reading, JtStr *key, const char *at);

// For an integer beyond 64 bits: `digits`, with a warning. A reader that validates throws, and gets absent.
JT_SLOW JtValue jt_reading_huge_integer(const JtReading *reading, JtStr *digits, const char *at);

// Adds a member to a map, by the option `duplicates`. False if that throws.
bool jt_reading_add_member(const JtReading *reading, JtDraft *map, JtStr *key, const char *key_at,
                           JtValue value);
