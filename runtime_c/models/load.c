#include "models/models.h"
#include "os/posix_helpers.h"

int64_t jt_load_format(JtStr *path) {
    static const struct {
        const char *extension;
        JtFormat format;
    } known[] = {{".json", JT_JSON}, {".jsonl", JT_JSON_LINES}, {".csv", JT_CSV}, {".tsv", JT_TSV},
                 {".yaml", JT_YAML}, {".yml", JT_YAML},         {".xml", JT_XML}};
    for (size_t i = 0; i < sizeof known / sizeof *known; i++) {
        size_t size = strlen(known[i].extension);
        if (size <= path->size && strncasecmp(path->bytes + path->size - size, known[i].extension, size) == 0)
            return known[i].format;
    }
    return JT_UNKNOWN_FORMAT;
}

JtValue jt_load_built_in(JtStr *path, JtValue given_options) {
    JtFormat format = jt_load_format(path);
    if (format == JT_UNKNOWN_FORMAT || format > JT_TSV)
        return jt_error_in_library("Data.load",
                                   "cannot tell the format of '%v': its extension must be .json, .jsonl, "
                                   ".yaml, .yml, .csv, .tsv or .xml",
                                   jt_string(path));
    JtDocument document;
    JtCsvOptions options;
    if (!jt_csv_options("Data.load", given_options, &options) ||
        !jt_document_read(&document, "Data.load", path))
        return jt_absent();
    if (format == JT_JSON)
        return jt_json_read(&document);
    if (format == JT_JSON_LINES)
        return jt_json_read_lines(&document);
    return jt_csv_read(&document, options, format == JT_TSV ? '\t' : ',');
}

JtStr *jt_load_text(JtStr *path) {
    JtDocument document;
    JtBuilder bytes;
    bool is_read = jt_document_read_bytes(&document, "File.readText", path, &bytes);
    return is_read && jt_document_decode(&document, &bytes) ? jt_builder_finish(&bytes) : NULL;
}
