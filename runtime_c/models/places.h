// The places in a model that was read from text. reading.h says how they are found.
#pragma once

#include "models/reading.h"

// As jt_reading_run, but the model remembers its places. `text` is the object that holds the document's
// bytes.
JtValue jt_places_read(JtReader *reader, JtReading *reading, void *text);
