// What the fuzz targets share. Each defines `fuzz`, and driver.c calls it.
#pragma once

#include "models/models.h"

#undef NDEBUG
#include <assert.h>

// The bytes that follow the input may be read, as after any object, but must not count.
void fuzz(const JtDocument *input);

static inline JtValue read_with(JtReader *reader, const JtDocument *input, JtOptions options) {
    return jt_reading_run(reader, &(JtReading){.document = *input, .options = options});
}

// Catches the pending error, if there is one, and checks that it names a line and a column.
bool was_refused(void);

// Checks that each string in the model knows its length.
void check_strings(JtValue model);

// Reads the input as Data.load does. Unless it is refused, checks its strings, and that each part has a
// place.
bool check_with_places(JtReader *reader, const JtDocument *input, JtOptions options);
