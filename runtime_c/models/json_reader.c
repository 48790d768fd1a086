// RFC 8259, by recursive descent, with comments and trailing commas if it is lenient.
// A function that fails throws, and returns absent or false.
#include "models/draft.h"
#include "models/models.h"
#include "os/vectors.h"
#include "values/number.h"
#include "values/utf8.h"

typedef struct {
    const JtReading *reading;
    const char *at, *end;
    JtBuilder unescaped;
    bool restates_scalars; // As text, or as offsets.
} Reader;

typedef struct {
    const char *bytes;
    size_t size;
    bool is_ascii;
} Text;

static inline int peek(Reader *reader) { return reader->at < reader->end ? (uint8_t)*reader->at : -1; }

// Indentation is skipped eight bytes at a time.
static inline const char *past_spaces(const char *at, const char *end) {
    for (uint64_t word; end - at >= 8; at += 8) {
        memcpy(&word, at, 8);
        if ((word ^= 0x2020202020202020))
            return at + __builtin_ctzll(word) / 8;
    }
    return at;
}

static inline int peek_past_blanks(Reader *reader) {
    int byte;
    while ((byte = peek(reader)) <= ' ' && (byte == ' ' || byte == '\n' || byte == '\t' || byte == '\r'))
        reader->at = byte == '\n' ? past_spaces(reader->at + 1, reader->end) : reader->at + 1;
    return byte;
}

static JT_SLOW JtValue fail_at(Reader *reader, const char *at, const char *cause) {
    return JT_FAIL_AT(reader->reading, at, "%s", cause);
}

static __attribute__((noinline)) int peek_past_comments(Reader *reader) {
    int byte = '/';
    for (; byte == '/' && reader->reading->options.is_lenient; byte = peek_past_blanks(reader)) {
        const char *at = reader->at + 1, *end = reader->end, *closer;
        if (at < end && *at == '/')
            reader->at = (closer = memchr(at, '\n', end - at)) ? closer : end;
        else if (at < end && *at == '*' && (closer = memmem(at + 1, end - at - 1, "*/", 2)))
            reader->at = closer + 2;
        else
            break;
    }
    return byte;
}

static inline int peek_past_space(Reader *reader) {
    int byte = peek_past_blanks(reader);
    return JT_UNLIKELY(byte == '/') ? peek_past_comments(reader) : byte;
}

static JT_SLOW JtValue expected(Reader *reader, const char *wanted) {
    const JtDocument *document = &reader->reading->document;
    JtSpot spot = jt_document_spot(document, reader->at);
    int byte = peek(reader);
    bool is_lenient = reader->reading->options.is_lenient;
    if (is_lenient && reader->end - reader->at > 1 && memcmp(reader->at, "/*", 2) == 0)
        return fail_at(reader, reader->at, "this comment is never closed");
    if (byte < ' ') {
        const char *end = reader->end == document->end ? "the end of the text" : "the end of the line";
        return jt_document_fail(document, spot, "expected %s, found %s", wanted,
                                byte < 0 ? end : "a control character");
    }
    JtStr *found = jt_str_new(reader->at, jt_utf8_width(reader->at, reader->end - reader->at));
    const char *hint = byte == '/' || byte == '#'
                           ? is_lenient ? "; a comment starts with `//`" : "; JSON has no comments"
                       : byte == '\'' ? "; JSON strings take double quotes"
                                      : "";
    return jt_document_fail(document, spot, "expected %s, found `%v`%s", wanted, jt_string(found), hint);
}

// Skips to a quote, a backslash or a control character. Says whether it passed anything but ASCII.
static inline bool skip_plain(Reader *reader) {
    const char *at = reader->at;
    uint32_t wide = 0;
    for (; reader->end - at >= JT_CHUNK; at += JT_CHUNK) {
        JtChunk bytes = jt_chunk_at(at);
        uint32_t stops = jt_chunk_bits((bytes == '"') | (bytes == '\\') | ((bytes & -' ') == 0));
        wide |= jt_chunk_bits(bytes) & (stops ^ (stops - 1));
        if (stops)
            return reader->at = at + __builtin_ctz(stops), wide;
    }
    for (; at < reader->end && *at != '"' && *at != '\\' && (uint8_t)*at >= ' '; at++)
        wide |= *at & 0x80;
    return reader->at = at, wide;
}

static bool read_unit(Reader *reader, const char *at, uint32_t *unit) {
    int64_t value = 0;
    bool is_unit = reader->end - at >= 6 && at[0] == '\\' && at[1] == 'u' &&
                   jt_number_read_digits(at + 2, 4, 16, false, &value);
    *unit = value;
    return is_unit;
}

static bool read_escape(Reader *reader) {
    static const char letters[] = "\"\\/bfnrt", meanings[] = "\"\\/\b\f\n\r\t";
    const char *start = reader->at;
    const char *known = reader->end - start > 1 ? memchr(letters, start[1], sizeof letters - 1) : NULL;
    uint32_t code = known ? (uint32_t)meanings[known - letters] : 0, low;
    if (!known && !read_unit(reader, start, &code))
        return fail_at(reader, start, "not a valid escape; write `\\\\` for a backslash"), false;
    reader->at += known ? 2 : 6;
    if (read_unit(reader, reader->at, &low) && jt_utf8_join_surrogates(&code, low))
        reader->at += 6;
    if (jt_utf8_is_surrogate(code))
        return fail_at(reader, start, "half of a surrogate pair is not a character"), false;
    jt_builder_code_point(&reader->unescaped, code);
    return true;
}

static __attribute__((noinline)) bool read_escaped_text(Reader *reader, Text *text) {
    JtBuilder *unescaped = &reader->unescaped;
    unescaped->cursor = unescaped->buffer->bytes;
    for (const char *plain = text->bytes;; plain = reader->at, skip_plain(reader)) {
        jt_builder_bytes(unescaped, plain, reader->at - plain);
        int byte = peek(reader);
        if (byte == '"')
            break;
        if (byte < 0 || byte == '\n' || byte == '\r')
            return fail_at(reader, text->bytes - 1, "this string is not closed on its line"), false;
        if (byte != '\\')
            return fail_at(reader, reader->at, "a control character in a string must be escaped"), false;
        if (!read_escape(reader))
            return false;
    }
    reader->at++;
    *text = (Text){unescaped->buffer->bytes, jt_builder_size(unescaped), false};
    return true;
}

static inline bool read_text(Reader *reader, Text *text) {
    text->bytes = ++reader->at;
    text->is_ascii = !skip_plain(reader);
    if (JT_UNLIKELY(peek(reader) != '"'))
        return read_escaped_text(reader, text);
    text->size = reader->at++ - text->bytes;
    return true;
}

// Adds digits to `value`, which wraps if there are too many, and returns how many there were.
static inline int64_t read_digits(Reader *reader, uint64_t *value) {
    const char *start = reader->at;
    for (unsigned digit; (digit = peek(reader) - '0') < 10; reader->at++)
        *value = *value * 10 + digit;
    return reader->at - start;
}

static JtValue read_number(Reader *reader) {
    enum { SAFE_DIGITS = 18, EXACT_DIGITS = 15 };
    static const double powers[] = {1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                    1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
    const char *start = reader->at;
    bool negative = *start == '-';
    reader->at += negative;
    uint64_t digits = 0, exponent = 0;
    int64_t whole_count = read_digits(reader, &digits), fraction_count = 0;
    if (!whole_count)
        return expected(reader, negative ? "a digit" : "a value");
    if (whole_count > 1 && start[negative] == '0')
        return fail_at(reader, start,
                       "a number cannot start with a zero; put it in quotes to keep it as text");
    if (peek(reader) == '.' && (reader->at++, !(fraction_count = read_digits(reader, &digits))))
        return expected(reader, "a digit");
    bool has_exponent = (peek(reader) | 0x20) == 'e';
    if (has_exponent) {
        reader->at++;
        reader->at += peek(reader) == '+' || peek(reader) == '-';
        if (!read_digits(reader, &exponent))
            return expected(reader, "a digit");
    }
    if (!fraction_count && !has_exponent) {
        int64_t integer = negative ? -digits : digits;
        if (whole_count > SAFE_DIGITS && !reader->reading->options.keeps_scalars_as_text &&
            !jt_number_read_digits(start + negative, whole_count, 10, negative, &integer))
            return jt_reading_huge_integer(reader->reading, jt_str_of_ascii(start, reader->at - start),
                                           start);
        return jt_int(integer);
    }
    // Both operands are exact, so the one rounding of the division is the right one.
    if (!has_exponent && whole_count + fraction_count <= EXACT_DIGITS)
        return jt_float((negative ? -(double)digits : (double)digits) / powers[fraction_count]);
    double real = 0;
    if (!jt_number_read_float(start, reader->at - start, &real) &&
        !reader->reading->options.keeps_scalars_as_text)
        return fail_at(reader, start, "this number is too large for a float");
    return jt_float(real);
}

static inline JtValue read_word(Reader *reader, const char *word, JtValue meaning) {
    size_t size = strlen(word);
    if ((size_t)(reader->end - reader->at) < size || memcmp(reader->at, word, size) != 0)
        return expected(reader, "a value");
    reader->at += size;
    return meaning;
}

// Gives JT_KEEP_LAST if the value is to be added, as that of a new key is.
static inline JtDuplicates read_key(Reader *reader, int first, JtDraft *map) {
    if (first != '"')
        return expected(reader, "a key in double quotes"), JT_REFUSE_REPEATS;
    const char *start = reader->at;
    Text key;
    if (!read_text(reader, &key))
        return JT_REFUSE_REPEATS;
    JtDuplicates choice = jt_draft_key(map, key.bytes, key.size)
                              ? JT_KEEP_LAST
                              : jt_reading_repeated_key(reader->reading, map->next_key, start);
    if (peek_past_space(reader) != ':')
        return expected(reader, "`:`"), JT_REFUSE_REPEATS;
    reader->at++;
    return choice;
}

static inline __attribute__((always_inline)) JtValue read_scalar(Reader *reader, int first) {
    Text text;
    switch (first) {
    case '"':
        if (!read_text(reader, &text))
            return jt_absent();
        return jt_string(text.is_ascii ? jt_str_of_ascii(text.bytes, text.size)
                                       : jt_str_new(text.bytes, text.size));
    case 't':
        return read_word(reader, "true", jt_bool(true));
    case 'f':
        return read_word(reader, "false", jt_bool(false));
    case 'n':
        return read_word(reader, "null", jt_void());
    case -1:
        return expected(reader, "a value");
    default:
        return read_number(reader);
    }
}

static __attribute__((noinline)) JtValue restate(Reader *reader, JtValue scalar, const char *start) {
    if (scalar.tag == JT_BOOL || jt_is_number(scalar))
        scalar = jt_string(jt_str_of_ascii(start, reader->at - start));
    return scalar.tag == JT_ABSENT ? scalar : jt_reading_scalar(reader->reading, scalar, start);
}

static __attribute__((noinline)) JtValue read_container(Reader *reader, int depth, char closer);

static inline __attribute__((always_inline)) JtValue read_value(Reader *reader, int first, int depth) {
    if ((first | 0x20) == '{') // Or `[`. Each closer is two codes on.
        return read_container(reader, depth + 1, first + 2);
    const char *start = reader->at;
    JtValue scalar = read_scalar(reader, first);
    return JT_UNLIKELY(reader->restates_scalars) ? restate(reader, scalar, start) : scalar;
}

static JtValue read_container(Reader *reader, int depth, char closer) {
    if (depth > JT_DEEPEST_MODEL)
        return fail_at(reader, reader->at, JT_TOO_DEEP);
    JtDraft draft = jt_draft_new();
    const char *start = reader->at++;
    for (int next = peek_past_space(reader); next != closer;) {
        JtDuplicates choice = JT_KEEP_LAST;
        if (closer == '}') {
            if ((choice = read_key(reader, next, &draft)) == JT_REFUSE_REPEATS)
                return jt_absent();
            next = peek_past_space(reader);
        }
        JtValue value = read_value(reader, next, depth);
        if (value.tag == JT_ABSENT)
            return value;
        if (JT_LIKELY(choice == JT_KEEP_LAST))
            jt_draft_add(&draft, value);
        if ((next = peek_past_space(reader)) == closer)
            break;
        if (next != ',')
            return expected(reader, closer == ']' ? "`,` or `]`" : "`,` or `}`");
        const char *comma = reader->at++;
        if (JT_UNLIKELY((next = peek_past_space(reader)) == closer) && !reader->reading->options.is_lenient)
            return fail_at(reader, comma, "JSON allows no comma after the last item");
    }
    reader->at++;
    return jt_reading_container(reader->reading,
                                closer == ']' ? jt_draft_array(&draft) : jt_draft_map(&draft), start);
}

static JtValue read_to_the_end(Reader *reader) {
    JtValue value = read_value(reader, peek_past_space(reader), 0);
    return value.tag == JT_ABSENT || peek_past_space(reader) < 0 ? value : expected(reader, "nothing more");
}

static Reader begin(const JtReading *reading) {
    bool restates_scalars = reading->options.keeps_scalars_as_text || reading->offsets;
    Reader reader = {reading, reading->document.start, reading->document.end, {0}, restates_scalars};
    jt_builder_start(&reader.unescaped, 0);
    return reader;
}

JtValue jt_json_read(JtReading *reading) {
    Reader reader = begin(reading);
    return read_to_the_end(&reader);
}

JtValue jt_json_read_lines(JtReading *reading) {
    Reader reader = begin(reading);
    JtDraft values = jt_draft_new();
    for (; !jt_error_pending && peek_past_space(&reader) >= 0; reader.end = reading->document.end) {
        const char *line_end = memchr(reader.at, '\n', reader.end - reader.at);
        reader.end = line_end ? line_end : reader.end;
        jt_draft_add(&values, read_to_the_end(&reader));
    }
    if (jt_error_pending)
        return jt_absent();
    return jt_reading_container(reading, jt_draft_array(&values), reading->document.start);
}

JtValue jt_json_parse(JtStr *text) {
    return jt_reading_run(jt_json_read, &(JtReading){.document = jt_document_of_text("Json.parse", text)});
}
