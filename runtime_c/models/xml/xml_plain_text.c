#include "models/xml/xml_plain_text.h"

#include "os/posix_helpers.h"
#include "os/vectors.h"
#include "values/ascii.h"
#include "values/number.h"
#include "values/utf8.h"

bool jt_xml_plain_survey(const char *start, const char *end, size_t *tag_count) {
    bool is_ascii = true;
    const char *at = start;
    while (end - at > JT_CHUNK) {
        JtChunk controls = {0}, wide = {0}, tags = {0};
        for (int count = 0; count < INT8_MAX && end - at > JT_CHUNK; count++, at += JT_CHUNK) {
            JtChunk bytes = jt_chunk_at(at);
            controls |= ((bytes & -' ') == 0) & (bytes != '\n') & (bytes != '\t');
            tags -= (bytes == '<') & (jt_chunk_at(at + 1) != '/');
            wide |= bytes;
        }
        if (jt_chunk_bits(controls))
            return false;
        is_ascii &= !jt_chunk_bits(wide);
        for (int lane = 0; lane < JT_CHUNK; lane++)
            *tag_count += tags[lane];
    }
    for (; at < end; at++) {
        if ((uint8_t)*at < ' ' && *at != '\n' && *at != '\t')
            return false;
        is_ascii &= (uint8_t)*at < 0x80;
        *tag_count += *at == '<';
    }
    for (at = start; !is_ascii && (at = memchr(at, 0xEF, end - at)); at++)
        if (end - at > 2 && (uint8_t)at[1] == 0xBF && (uint8_t)at[2] >= 0xBE) // U+FFFE and U+FFFF
            return false;
    return is_ascii || !jt_utf8_find_invalid(start, end - start);
}

static const char *past(const char *at, const char *end, const char *text) {
    size_t size = strlen(text);
    return at && (size_t)(end - at) >= size && memcmp(at, text, size) == 0 ? at + size : NULL;
}

static const char *past_setting(const char *at, const char *end, const char *name, const char *value) {
    const char *start = jt_xml_past_blanks(at, end), *quote = past(start, end, name);
    size_t size = strlen(value);
    if (start == at || !quote || (size_t)(end - quote) < size + 2 || (*quote != '"' && *quote != '\''))
        return NULL;
    bool is_same = (*value == 'U' ? strncasecmp : strncmp)(quote + 1, value, size) == 0;
    return is_same && quote[size + 1] == *quote ? quote + size + 2 : NULL;
}

const char *jt_xml_plain_declaration(const char *start, const char *end) {
    const char *at = past(start, end, "<?xml");
    if (!at || !(at = past_setting(at, end, "version=", "1.0")))
        return start; // If there is one after all, it is refused as a processing instruction.
    at = past_setting(at, end, "encoding=", "UTF-8") ?: at;
    at = past_setting(at, end, "standalone=", "yes") ?: past_setting(at, end, "standalone=", "no") ?: at;
    return past(jt_xml_past_blanks(at, end), end, "?>");
}

const char *jt_xml_plain_reference(const char *at, const char *end, JtXmlBytes *text) {
    enum { LONGEST = 12 };
    static const char names[][7] = {"&lt;", "&gt;", "&amp;", "&quot;", "&apos;"}, meanings[] = "<>&\"'";
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (past(at, end, names[i]))
            return jt_xml_bytes_add(text, &meanings[i], 1), at + strlen(names[i]);
    const char *hexadecimal = past(at, end, "&#x"), *digits = hexadecimal ?: past(at, end, "&#");
    const char *closer = digits ? memchr(digits, ';', end - digits < LONGEST ? end - digits : LONGEST) : NULL;
    int64_t code;
    if (!closer || !jt_number_read_digits(digits, closer - digits, hexadecimal ? 16 : 10, false, &code))
        return NULL;
    bool is_control = code < ' ' && code != '\t' && code != '\n' && code != '\r';
    if (is_control || code > 0x10FFFF || jt_utf8_is_surrogate(code) || (code | 1) == 0xFFFF)
        return NULL;
    char bytes[JT_CHUNK + 1];
    jt_xml_bytes_add(text, bytes, jt_utf8_encode(bytes, code) - bytes);
    return closer + 1;
}

const char *jt_xml_plain_value(const char *at, const char *end, JtXmlBytes *scratch, JtStr **value) {
    signed char quote = *at++;
    scratch->count = 0;
    for (const char *plain = at; at < end;) {
        JtChunk bytes = jt_chunk_at(at);
        uint32_t stops =
            jt_chunk_bits((bytes == quote) | (bytes == '<') | (bytes == '&') | ((bytes & -' ') == 0));
        at += stops ? __builtin_ctz(stops) : JT_CHUNK;
        if (!stops || at >= end)
            continue;
        if (*at == quote && !scratch->count)
            return *value = jt_str_new(plain, at - plain), at + 1;
        jt_xml_bytes_add(scratch, plain, at - plain);
        if (*at == quote)
            return *value = jt_str_new(scratch->items, scratch->count), at + 1;
        if ((uint8_t)*at < ' ')
            jt_xml_bytes_add(scratch, " ", 1), at++;
        else if (!(at = jt_xml_plain_reference(at, end, scratch)))
            return NULL;
        plain = at;
    }
    return NULL;
}

static size_t add_note(JtXmlModel *model, const char *start, const char *end) {
    size_t offset = model->notes.count;
    jt_xml_bytes_add(&model->notes, start, end - start);
    jt_xml_bytes_add(&model->notes, "", 1);
    return offset;
}

static const char *past_target(const char *start, const char *end) {
    const char *at = start;
    while (at < end && (jt_ascii_is_letter(*at) || (at > start && *at == '-')))
        at++;
    bool is_reserved = at - start == 3 && strncasecmp(start, "xml", 3) == 0;
    return at > start && !is_reserved && (past(at, end, " ") || past(at, end, "?>")) ? at : NULL;
}

const char *jt_xml_plain_aside(const char *at, const char *end, JtXmlModel *model, uint32_t parent) {
    const char *target = at + 2, *target_end = target, *content, *closer, *after;
    if ((content = past(at, end, "<![CDATA["))) {
        if (parent == JT_XML_TOP || !(closer = memmem(content, end - content, "]]>", 3)))
            return NULL;
        jt_xml_bytes_add(&model->text, content, closer - content);
        return closer + 3;
    }
    if ((content = past(at, end, "<!--"))) {
        after = past(closer = memmem(content, end - content, "--", 2), end, "-->");
    } else if (at[1] == '?' && (target_end = past_target(target, end))) {
        content = jt_xml_past_blanks(target_end, end);
        after = past(closer = memmem(content, end - content, "?>", 2), end, "?>");
    } else {
        return NULL;
    }
    if (after) {
        JtXmlAside aside = {parent, model->elements.count, model->text.count,
                            add_note(model, target, target_end), 0};
        aside.content = add_note(model, content, closer);
        jt_vector_push(model->asides, aside);
    }
    return after;
}
