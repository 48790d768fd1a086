// A YAML text as a stream of documents. yaml_parser.h leads to the rest of the reader.
#include "models/models.h"
#include "models/yaml_parser.h"
#include "values/utf8.h"

#include <stdlib.h>

enum { COPIES_ALLOWED = 1 << 20, COPIES_PER_BYTE = 4 };

static bool is_at_marker(const JtYaml *yaml, char sign) { return yaml->indent < 0 && *yaml->at == sign; }

// Files that were joined each bring their byte-order mark.
static void skip_mark(JtYaml *yaml) {
    size_t size = jt_utf8_mark_size(yaml->line, yaml->end - yaml->line);
    if (size)
        jt_yaml_seek_content(yaml, yaml->line + size);
}

// False at the end of the text.
static bool seek_document(JtYaml *yaml) {
    for (skip_mark(yaml); is_at_marker(yaml, '.'); skip_mark(yaml)) {
        yaml->at += 3;
        jt_yaml_finish_line(yaml);
    }
    return *yaml->at && !jt_error_pending;
}

// Absent if it is empty.
static JtValue read_document(JtYaml *yaml) {
    yaml->anchor_numbers = yaml->tag_prefixes = NULL;
    yaml->anchors.count = 0;
    yaml->is_1_1 = yaml->reading.options.is_yaml_1_1;
    if (jt_yaml_read_directives(yaml) && !is_at_marker(yaml, '-'))
        return jt_yaml_expected(yaml, "`---` after the directives");
    JtValue root = jt_yaml_read_root(yaml, is_at_marker(yaml, '-'));
    if (yaml->indent >= 0 && yaml->line[yaml->indent] == '\t')
        return jt_yaml_fail(yaml, yaml->line + yaml->indent, JT_YAML_TAB);
    if (yaml->indent >= 0)
        return jt_yaml_bad_syntax(yaml, yaml->at,
                                  "this line does not continue what stands above it; check its indentation");
    // Yaml.parseAll promises to read streams in the manner of YAML 1.1, which needs no `...` here.
    if (is_at_marker(yaml, '%') && yaml->reading.options.is_lenient)
        return jt_yaml_fail(yaml, yaml->at, "a directive needs a line of `...` to end the document above");
    return root;
}

static JtValue read_stream(JtYaml *yaml) {
    const JtOptions *options = &yaml->reading.options;
    JtDraft all = jt_draft_new();
    JtValue only = jt_absent();
    for (jt_yaml_seek_content(yaml, yaml->at); seek_document(yaml);) {
        const char *start = yaml->at;
        if (only.tag != JT_ABSENT && !options->is_lenient)
            return jt_yaml_fail(yaml, start,
                                "a second document starts here; use Yaml.parseAll to read several");
        JtValue root = read_document(yaml);
        if (root.tag == JT_ABSENT && options->is_lenient)
            continue;
        root = root.tag == JT_ABSENT ? jt_void() : root;
        if (options->wants_all_documents)
            jt_draft_add(&all, root);
        else if (only.tag == JT_ABSENT)
            only = root;
        else
            return jt_yaml_fail(
                yaml, start,
                "a second document starts here; read several with the option `documents: 'all'`");
    }
    jt_yaml_pass_unprintable(yaml, yaml->end, yaml->end);
    if (options->wants_all_documents && !jt_error_pending)
        return jt_reading_container(&yaml->reading, jt_draft_array(&all), yaml->reading.document.start);
    return only.tag == JT_ABSENT ? jt_void() : only;
}

static JtValue read_text(JtYaml *yaml) {
    const JtDocument *document = &yaml->reading.document;
    yaml->copy_budget = COPIES_ALLOWED + COPIES_PER_BYTE * (document->end - document->start);
    jt_builder_start(&yaml->scratch, 0);
    char *text = jt_yaml_take_text(yaml);
    JtValue model = read_stream(yaml);
    free(text);
    free(yaml->anchors.items);
    free(yaml->merges.items);
    return model;
}

// A text that makes sense only with the anchor names of YAML 1.1 is read with those.
JtValue jt_yaml_read(JtReading *reading) {
    JtYaml yaml = {.reading = *reading};
    JtValue model = read_text(&yaml);
    if (!jt_error_pending || !yaml.has_doubtful_anchor)
        return model;
    JtArray *fault = jt_error_suspend();
    model = read_text(&(JtYaml){.reading = *reading, .cuts_anchors = true});
    if (jt_error_pending) {
        jt_error_catch();
        jt_error_resume(fault);
    }
    return model;
}

JtValue jt_yaml_parse(JtStr *text) {
    return jt_reading_run(jt_yaml_read, &(JtReading){.document = jt_document_of_text("Yaml.parse", text)});
}

JtValue jt_yaml_parse_all(JtStr *text) {
    JtReading reading = {.document = jt_document_of_text("Yaml.parseAll", text),
                         .options.wants_all_documents = true};
    return jt_reading_run(jt_yaml_read, &reading);
}
