// Text that a model is read from, and the faults found in it.
#pragma once

#include "values/builder.h"
#include "values/error.h"

enum { JT_DEEPEST_MODEL = 10000 };
#define JT_TOO_DEEP "the nesting is deeper than 10,000 levels"
#define JT_TEXT_NAME "<text>"

typedef struct {
    const char *function; // The library function that was called, for messages.
    const char *name;
    const char *start, *end; // As after any object, JT_OVERREAD more bytes can be read.
    const char *advice;      // Ends the message of any fault. It may be NULL.
    bool is_quiet;           // Its warnings were given when it was first read.
} JtDocument;

JtDocument jt_document_of_text(const char *function, JtStr *text);

// Both throw and return false when they fail. `-` is standard input.
bool jt_document_read_bytes(JtDocument *document, const char *function, JtStr *path, JtBuilder *bytes);
bool jt_document_read(JtDocument *document, const char *function, JtStr *path);

// Turns a file's bytes into UTF-8 with LF line ends, as the compiler does for a source.
bool jt_document_decode(JtDocument *document, JtBuilder *bytes);

// Gives the UTF-8 for text that starts with a UTF-16 byte-order mark, and leaves any other as it is.
bool jt_document_decode_utf16(JtDocument *document, JtBuilder *bytes);

typedef struct {
    int64_t line, column; // From 1.
} JtSpot;

JtSpot jt_document_spot(const JtDocument *document, const char *at);

// Throws, unless something is being thrown already, and returns absent. The format is jt_error_raise's.
JT_SLOW JtValue jt_document_fail(const JtDocument *document, JtSpot spot, const char *format, ...);
void jt_document_append_place(JtBuilder *out, const char *name, JtSpot spot);

// Each is given once for a file and a name, so only the first costs time. docs/warnings.md lists the names.
JT_SLOW void jt_document_warn(const JtDocument *document, const char *at, const char *name,
                              const char *format, ...);
// For a warning with no place in the text, or with one that `subject` spells out. It is given once for each
// message.
JT_SLOW void jt_document_warn_about(const char *subject, const char *name, const char *format, ...);
