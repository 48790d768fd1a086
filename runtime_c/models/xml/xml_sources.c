#include "models/xml/xml_sources.h"

#include "io/build_step.h"
#include "io/file_log.h"
#include "io/whole_file.h"
#include "os/file_status.h"
#include "os/path.h"
#include "os/posix_helpers.h"
#include "values/number.h"

#include <errno.h>
#include <libxml/encoding.h>
#include <limits.h>
#include <stdlib.h>

const char *jt_xml_sources_after_declaration(const JtDocument *document) {
    size_t size = document->end - document->start;
    bool has_one = size > 5 && memcmp(document->start, "<?xml", 5) == 0 && (uint8_t)document->start[5] <= ' ';
    const char *end = has_one ? memchr(document->start, '>', size) : NULL;
    return end ? end + 1 : document->start;
}

bool jt_xml_sources_code_page(const JtDocument *document, char name[JT_XML_LONGEST_ENCODING]) {
    const char *end = jt_xml_sources_after_declaration(document);
    const char *at = memmem(document->start, end - document->start, "encoding", 8);
    while (at && at < end && *at != '"' && *at != '\'')
        at++;
    const char *closing = at && at < end ? memchr(at + 1, *at, end - at - 1) : NULL;
    if (closing)
        snprintf(name, JT_XML_LONGEST_ENCODING, "%.*s", (int)(closing - at - 1), at + 1);
    return closing && strncasecmp(name, "utf", 3) != 0;
}

static void ignore(void *context, const xmlError *error) { (void)context, (void)error; }

bool jt_xml_sources_convert(JtDocument *document, JtBuilder *bytes, const char *encoding) {
    enum { CHUNK = 1 << 16 };
    xmlSetStructuredErrorFunc(NULL, (xmlStructuredErrorFunc)ignore);
    xmlCharEncodingHandlerPtr handler = xmlFindCharEncodingHandler(encoding);
    if (!handler)
        return false;
    xmlBufferPtr in = xmlBufferCreate(), out = xmlBufferCreate();
    JtBuilder text;
    jt_builder_start(&text, document->end - document->start);
    for (const char *at = document->start; at < document->end || xmlBufferLength(in);) {
        int size = document->end - at < CHUNK ? document->end - at : CHUNK;
        xmlBufferAdd(in, BAD_CAST at, size);
        at += size;
        int waiting = xmlBufferLength(in);
        xmlCharEncInFunc(handler, out, in);
        if (xmlBufferLength(in) == waiting)
            break;
        jt_builder_bytes(&text, (const char *)xmlBufferContent(out), xmlBufferLength(out));
        xmlBufferEmpty(out);
    }
    bool is_converted = !xmlBufferLength(in);
    xmlBufferFree(in);
    xmlBufferFree(out);
    xmlCharEncCloseFunc(handler);
    if (is_converted) {
        *bytes = text;
        document->start = text.buffer->bytes;
        document->end = text.cursor;
    }
    return is_converted;
}

static const char *without_file_scheme(const char *reference) {
    return strncasecmp(reference, "file:///", 8) == 0 ? reference + 7 : reference;
}

bool jt_xml_sources_is_remote(const char *reference) {
    reference = without_file_scheme(reference);
    return reference[strcspn(reference, ":/")] == ':' || strncmp(reference, "//", 2) == 0;
}

static size_t folder_size(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 - path : 0;
}

// A `%` that starts no escape stays, and so does `%00`.
static char *path_of(const char *from, const char *reference) {
    JtBuilder path;
    jt_builder_start(&path, 128);
    jt_builder_bytes(&path, from, *reference == '/' ? 0 : folder_size(from));
    for (int64_t byte; *reference;) {
        bool is_escape = *reference == '%' && reference[1] && reference[2] &&
                         jt_number_read_digits(reference + 1, 2, 16, false, &byte) && byte;
        jt_builder_bytes(&path, is_escape ? &(char){byte} : reference, 1);
        reference += is_escape ? 3 : 1;
    }
    jt_builder_bytes(&path, "", 1);
    return path.buffer->bytes;
}

// The real path of the nearest folder above `path` that exists.
static bool find_real_folder(const char *path, char real[JT_PATH_LIMIT]) {
    char *folder = path_of(path, "");
    while (!jt_path_resolve(*folder ? folder : ".", real)) {
        if (!*folder)
            return false;
        folder[strlen(folder) - 1] = 0;
        folder[folder_size(folder)] = 0;
    }
    return true;
}

static bool is_within(const char *real, const char *folder) {
    size_t size = strlen(folder);
    return size == 1 || (strncmp(real, folder, size) == 0 && (real[size] == '/' || !real[size]));
}

static char *copy_of(const char *bytes, size_t size) {
    char *copy = memcpy(jt_reallocate(NULL, size + 1), bytes, size);
    copy[size] = 0;
    return copy;
}

static JtXmlOpened missing(int error) {
    return (JtXmlOpened){.refusal = strerror(error), .is_missing = true};
}

static JtXmlOpened read_source(JtXmlModel *model, const char *path, const char *real, const char *encoding) {
    JtFileStatus status;
    if (jt_file_status_of_path(real, &status) && (status.kind != JT_PLAIN_FILE || status.size > INT_MAX))
        return (JtXmlOpened){.refusal = status.kind == JT_PLAIN_FILE ? "libxml2 reads at most 2 GiB"
                                                                     : "it is not a regular file"};
    JtBuilder bytes;
    int error = jt_whole_file_read(real, &bytes);
    if (error)
        return missing(error);
    JtDocument document = {.function = model->sources.items[0]->document.function,
                           .name = path,
                           .start = bytes.buffer->bytes,
                           .end = bytes.cursor};
    char declared[JT_XML_LONGEST_ENCODING];
    if (!encoding && jt_xml_sources_code_page(&document, declared))
        encoding = declared;
    if (encoding && !jt_xml_sources_convert(&document, &bytes, encoding))
        return (JtXmlOpened){.refusal = "its encoding is unknown, or is not the one that is declared"};
    if (!jt_document_decode(&document, &bytes))
        return (JtXmlOpened){.refusal = "it is not text"};
    size_t size = document.end - document.start;
    if (memchr(document.start, 0, size))
        return (JtXmlOpened){.refusal = "XML cannot hold a zero byte"};
    document.name = copy_of(path, strlen(path));
    document.start = copy_of(document.start, size);
    document.end = document.start + size;
    JtXmlSource *source = jt_reallocate(NULL, sizeof *source);
    *source = (JtXmlSource){.document = document, .real_path = copy_of(real, strlen(real))};
    jt_vector_push(model->sources, source);
    return (JtXmlOpened){.source = model->sources.count - 1, .is_new = true};
}

JtXmlOpened jt_xml_sources_open(JtXmlModel *model, uint32_t from, const char *reference,
                                const char *encoding) {
    JtXmlSource *first = model->sources.items[0];
    const char *name = first->document.name;
    if (jt_xml_sources_is_remote(reference))
        return (JtXmlOpened){.refusal = "only files are read, never the network"};
    char home[JT_PATH_LIMIT], real[JT_PATH_LIMIT];
    if (strcmp(name, JT_TEXT_NAME) == 0 || strcmp(name, "<stdin>") == 0 || !find_real_folder(name, home))
        return (JtXmlOpened){.refusal = "the model is not a file, so it has no folder to read from"};
    if (!first->real_path && jt_path_resolve(name, real))
        first->real_path = copy_of(real, strlen(real));
    const char *path = path_of(model->sources.items[from]->document.name, without_file_scheme(reference));
    int error = jt_path_resolve(path, real) ? 0 : errno;
    if ((error && !find_real_folder(path, real)) || !is_within(real, home))
        return (JtXmlOpened){.refusal = "it is outside the model's folder"};
    jt_file_log_note(JT_FILE_READ, path);
    if (error) {
        jt_build_step_note_folder(real); // The file may appear there.
        return missing(error);
    }
    jt_build_step_note_input(path);
    for (uint32_t i = 0; i < model->sources.count; i++)
        if (model->sources.items[i]->real_path && strcmp(model->sources.items[i]->real_path, real) == 0)
            return (JtXmlOpened){.source = i};
    return read_source(model, path, real, encoding);
}
