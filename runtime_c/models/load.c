// Data.load and Data.parse: finds the format, and hands the text to its reader.
#include "library/used_files.h"
#include "models/models.h"
#include "models/places.h"

// To add a format, name it in options.h and options.c, and give its reader here.
static JtReader *const readers[JT_FORMAT_COUNT] = {
    [JT_JSON] = jt_json_read, [JT_JSON_LINES] = jt_json_read_lines,
    [JT_CSV] = jt_csv_read,   [JT_TSV] = jt_csv_read,
    [JT_YAML] = jt_yaml_read, [JT_TOML] = jt_toml_read,
    [JT_INI] = jt_ini_read,   [JT_PROPERTIES] = jt_properties_read,
    [JT_ENV] = jt_env_read,
};

// The text is not decoded yet, so this looks past a byte-order mark and the zeros of UTF-16.
static JtFormat guessed_format(const JtDocument *document) {
    const char *at = document->start;
    while (at < document->end && strchr(" \t\r\n\xEF\xBB\xBF\xFE\xFF", *at))
        at++;
    if (at < document->end && (*at == '{' || *at == '['))
        return JT_JSON;
    return at < document->end && *at == '<' ? JT_XML : JT_UNKNOWN_FORMAT;
}

static JtValue read_model(JtReading *reading, JtBuilder *bytes, JtValue given, JtXmlReader *read_xml,
                          bool is_text) {
    JtDocument *document = &reading->document;
    JtFormat *format = &reading->options.format;
    if (*format == JT_UNKNOWN_FORMAT && (*format = guessed_format(document)) == JT_JSON)
        document->advice = "; if this is not JSON, give the option `format`";
    if (*format == JT_UNKNOWN_FORMAT)
        return jt_error_in_library(
            document->function, "cannot tell the format of '%s'; give the option `format`: " JT_FORMAT_NAMES,
            document->name);
    if (!jt_options_for_data(document->function, document->name, given, &reading->options))
        return jt_absent();
    if (*format == JT_XML)
        return read_xml(reading, bytes, is_text);
    if (!jt_document_decode(document, bytes))
        return jt_absent();
    return jt_places_read(readers[*format], reading, bytes->buffer);
}

JtValue jt_load_file_with(JtStr *path, JtValue options, JtXmlReader *read_xml) {
    JtReading reading = {0};
    JtBuilder bytes;
    if (!jt_options_format("Data.load", options, &reading.options.format) ||
        !jt_document_read_bytes(&reading.document, "Data.load", path, &bytes))
        return jt_absent();
    jt_used_files_note_read(path, true);
    if (reading.options.format == JT_UNKNOWN_FORMAT)
        reading.options.format = jt_options_format_of_path(reading.document.name);
    return read_model(&reading, &bytes, options, read_xml, false);
}

JtValue jt_load_string_with(JtStr *text, JtValue options, JtXmlReader *read_xml) {
    JtBuilder bytes; // Decoding changes them in place.
    jt_builder_start(&bytes, text->size);
    jt_builder_string(&bytes, text);
    JtReading reading = {
        .document = {"Data.parse", JT_TEXT_NAME, bytes.buffer->bytes, bytes.cursor, NULL, false}};
    if (!jt_options_format("Data.parse", options, &reading.options.format))
        return jt_absent();
    return read_model(&reading, &bytes, options, read_xml, true);
}

// The compiler calls these only where it can see that the format is not XML.
static JtValue refuse_xml(JtReading *reading, JtBuilder *bytes, bool is_text) {
    (void)bytes, (void)is_text;
    return jt_error_in_library(reading->document.function, "this program was built without XML");
}

JtValue jt_load_file(JtStr *path, JtValue options) { return jt_load_file_with(path, options, refuse_xml); }
JtValue jt_load_string(JtStr *text, JtValue options) {
    return jt_load_string_with(text, options, refuse_xml);
}

JtStr *jt_load_text(JtStr *path) {
    JtDocument document;
    JtBuilder bytes;
    bool is_read = jt_document_read_bytes(&document, "File.readText", path, &bytes);
    if (is_read)
        jt_used_files_note_read(path, false);
    return is_read && jt_document_decode(&document, &bytes) ? jt_builder_finish(&bytes) : NULL;
}
