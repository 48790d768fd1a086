// Finds the lines that begin and end kept regions, and text that only looks like them.
#pragma once

#include "io/document.h"
#include "values/map.h"

// Only an exact marker must have a partner. The others are markers if they have one, and text if not.
typedef enum {
    JT_MARKER_EXACT,
    JT_MARKER_GLUED,    // It is the end of a longer word, as in `SEND KEEP ALIVE`.
    JT_MARKER_RESPACED, // Its words are not one space apart.
} JtMarkerForm;

typedef struct {
    const char *line_start, *next_line, *end; // `end` is just after `KEEP`.
    JtValue name;
    JtMarkerForm form;
    bool begins;
} JtMarker;

// Moves `marker` to the first one from `from` on. Before the first call it must be zeroed.
bool jt_kept_markers_find(const JtDocument *text, const char *from, JtMarker *marker);

// Looks between `from` and `to` for a damaged marker: one in other letter case, punctuation or encoding, or
// wrapped over lines. It counts if it has the name of one of `regions`, or else a partner and lines that
// `generated` lacks. Gives its place, or NULL.
const char *jt_kept_markers_find_damaged(const char *from, const char *to, const JtDocument *generated,
                                         JtMap *regions);

// Whether `text` holds all from `start` to the end of the line that `last` is in.
bool jt_kept_markers_has_lines(const JtDocument *text, const char *start, const char *last,
                               const char *limit);
