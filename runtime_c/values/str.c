#include "values/str.h"

#include "os/process.h"
#include "values/number.h"
#include "values/utf8.h"

// Shorter results are copied whole, which costs less than a buffer.
enum { SHORTEST_BUFFERED = 64 };
// A part borrows its bytes if it is half of the whole or, where a copy would cost much, a quarter.
enum { SHORTEST_BORROWING = 128, COSTLY_COPY = 4096 };
enum { SHORT = JT_OVERREAD };

JtStr jt_str_of_byte[256];
static char every_byte[256 + JT_OVERREAD];
JtStr jt_str_empty = {{.kind = JT_STRING, .mark = JT_MARK_EPOCHS}, 0, 0, every_byte};

void jt_str_start(void) {
    for (int byte = 0; byte < 256; byte++) {
        every_byte[byte] = (char)byte;
        jt_str_of_byte[byte] = (JtStr){jt_str_empty.header, 1, 1, &every_byte[byte]};
    }
}

static inline JtStr *allocate(size_t size, size_t length) {
    if (JT_UNLIKELY(size > JT_STR_SIZE_LIMIT))
        jt_process_out_of_memory();
    JtStr *string = jt_gc_new(JT_STRING, sizeof(JtStr) + size);
    string->size = size;
    string->length = length;
    string->bytes = (char *)(string + 1);
    return string;
}

static inline JtStr *copy(const char *bytes, size_t size, size_t length) {
    if (size <= 1)
        return size ? &jt_str_of_byte[(uint8_t)*bytes] : &jt_str_empty;
    JtStr *string = allocate(size, length);
    jt_copy_bytes((char *)string->bytes, bytes, size);
    return string;
}

JtStr *jt_str_new(const char *bytes, size_t size) {
    return copy(bytes, size,
                size <= SHORT && jt_utf8_is_short_ascii(bytes, size) ? size : jt_utf8_count(bytes, size));
}

JtStr *jt_str_of_ascii(const char *bytes, size_t size) { return copy(bytes, size, size); }

JtStr *jt_str_from_c(const char *text) { return jt_str_new(text, strlen(text)); }

JtStr *jt_str_copy(JtStr *string) { return copy(string->bytes, string->size, string->length); }

static inline JtStr *part_of(JtStr *string, size_t offset, size_t size, size_t length) {
    if (size == string->size)
        return string;
    if (size >= SHORTEST_BORROWING) {
        JtObject *owner = jt_str_owner(string);
        size_t whole = owner->kind == JT_RAW ? ((JtBuffer *)owner)->capacity : ((JtStr *)owner)->size;
        if (whole <= size * (size < COSTLY_COPY ? 2 : 4))
            return jt_str_inside(owner, string->bytes + offset, size, length);
    }
    return copy(string->bytes + offset, size, length);
}

// Where no character is cut, it is less work to count the smaller of the part and the rest.
static size_t length_of_part(const JtStr *string, size_t offset, size_t size) {
    const char *start = string->bytes + offset, *end = start + size;
    size_t after = string->size - offset - size;
    if (2 * size <= string->size || jt_utf8_is_continuation(*start) ||
        (after && jt_utf8_is_continuation(*end)))
        return jt_utf8_count(start, size);
    return string->length - jt_utf8_count(string->bytes, offset) - jt_utf8_count(end, after);
}

JtStr *jt_str_part(JtStr *string, size_t offset, size_t size) {
    return part_of(string, offset, size,
                   string->size == string->length ? size : length_of_part(string, offset, size));
}

JtStr *jt_str_part_of_length(JtStr *string, size_t offset, size_t size, size_t length) {
    return part_of(string, offset, size, length);
}

JtBuffer *jt_buffer_new(size_t capacity) {
    if (capacity > JT_STR_SIZE_LIMIT)
        capacity = JT_STR_SIZE_LIMIT;
    JtBuffer *buffer = jt_gc_new(JT_RAW, sizeof(JtBuffer) + capacity);
    buffer->used = 0;
    buffer->capacity = capacity;
    return buffer;
}

// Whether joining others to it had better leave its bytes where they are.
static inline bool is_worth_growing(const JtStr *core, size_t added) {
    return core->header.extra & JT_STR_BORROWS ||
           (core->size + added >= SHORTEST_BUFFERED && added <= core->size);
}

static inline bool is_worth_growing_in_front(const JtStr *core, size_t added) {
    return core->size >= 4 * SHORTEST_BUFFERED && added < core->size;
}

// A string that starts with `left` and has room for `added` more bytes, which the caller writes.
static inline JtStr *extend(JtStr *left, size_t added, size_t length) {
    if (is_worth_growing(left, added))
        return jt_str_surround(left, 0, added, length);
    JtStr *string = allocate(left->size + added, length);
    jt_copy_bytes((char *)string->bytes, left->bytes, left->size);
    return string;
}

// Stray bytes at the start of a part can complete a character that the part before it began.
static inline bool may_join(JtStr *part) { return part->size && jt_utf8_is_continuation(part->bytes[0]); }

// Counts again only from the last character of `left` that the added bytes could have completed.
static size_t length_after_joining(JtStr *left, JtStr *joined) {
    size_t start = left->size;
    for (size_t back = 1; back <= 3 && back <= left->size; back++)
        if (!jt_utf8_is_continuation(left->bytes[left->size - back]))
            start = left->size - back;
    return left->length - jt_utf8_count(left->bytes + start, left->size - start) +
           jt_utf8_count(joined->bytes + start, joined->size - start);
}

// Whole words in and out: a load that spans several recent narrow stores would stall the processor.
static inline JtStr *append_byte_to_short(JtStr *left, uint8_t byte) {
    size_t size = left->size, whole_words = size / 8, used_bits = size % 8 * 8;
    JtStr *string = allocate(size + 1, (size_t)left->length + 1);
    uint64_t *words = (uint64_t *)(string + 1), last;
    for (size_t i = 0; i < whole_words; i++)
        memcpy(&words[i], left->bytes + 8 * i, 8);
    memcpy(&last, left->bytes + 8 * whole_words, 8);
    words[whole_words] = (last & (((uint64_t)1 << used_bits) - 1)) | (uint64_t)byte << used_bits;
    return string;
}

// Copies fixed sizes, into a cell with room for the excess, since a branch on each size is hard to predict.
static inline JtStr *append_short_to_short(JtStr *left, JtStr *right) {
    JtStr *string = allocate(left->size + SHORT, (size_t)left->length + right->length);
    string->size = left->size + right->size;
    memcpy(string + 1, left->bytes, SHORT);
    memcpy((char *)(string + 1) + left->size, right->bytes, SHORT);
    return string;
}

static __attribute__((noinline)) JtStr *append_any(JtStr *left, JtStr *right) {
    if (is_worth_growing_in_front(right, left->size) && !may_join(right)) {
        JtStr *string = jt_str_surround(right, left->size, 0, (size_t)left->length + right->length);
        jt_copy_bytes((char *)string->bytes, left->bytes, left->size);
        return string;
    }
    JtStr *string = extend(left, right->size, (size_t)left->length + right->length);
    jt_copy_bytes((char *)string->bytes + left->size, right->bytes, right->size);
    if (JT_UNLIKELY(may_join(right)))
        string->length = length_after_joining(left, string);
    return string;
}

JtStr *jt_str_append(JtStr *left, JtStr *right) {
    if (!left->size || !right->size)
        return left->size ? left : right;
    if (right->size == 1 && left->size < SHORTEST_BUFFERED - 1 && !may_join(right))
        return append_byte_to_short(left, *right->bytes);
    if (left->size <= SHORT && right->size <= SHORT && !may_join(right))
        return append_short_to_short(left, right);
    return append_any(left, right);
}

static inline size_t size_of_part(JtValue part) {
    return part.tag == JT_STRING ? part.as.string->size : jt_number_int_size(part.as.integer);
}

static inline char *write_parts(char *cursor, const JtValue *part, const JtValue *end) {
    for (; part < end; part++) {
        if (part->tag == JT_STRING) {
            jt_copy_bytes(cursor, part->as.string->bytes, part->as.string->size);
            cursor += part->as.string->size;
        } else {
            cursor = jt_number_write_int(cursor, part->as.integer);
        }
    }
    return cursor;
}

// NULL unless one of the later parts is most of the whole.
static __attribute__((noinline)) JtStr *join_around_longest(const JtValue *parts, const JtValue *end,
                                                            size_t size, size_t length) {
    size_t before = 0;
    for (const JtValue *core = parts; core < end; before += size_of_part(*core++)) {
        if (core->tag != JT_STRING ||
            !is_worth_growing_in_front(core->as.string, size - core->as.string->size))
            continue;
        JtStr *string =
            jt_str_surround(core->as.string, before, size - before - core->as.string->size, length);
        write_parts(write_parts((char *)string->bytes, parts, core) + core->as.string->size, core + 1, end);
        return string;
    }
    return NULL;
}

JtStr *jt_str_concat(int64_t count, const JtValue *parts) {
    const JtValue *later = parts + (parts->tag == JT_STRING), *end = parts + count;
    JtStr *left = later > parts ? parts->as.string : &jt_str_empty, *string;
    size_t added = 0, length = left->length;
    bool recount = false;
    for (const JtValue *part = later; part < end; part++) {
        size_t size = size_of_part(*part);
        added += size;
        length += part->tag == JT_STRING ? part->as.string->length : size;
        recount |= part->tag == JT_STRING && may_join(part->as.string);
    }
    if (!added)
        return left;
    if (JT_UNLIKELY(added >= 4 * SHORTEST_BUFFERED && added > left->size && !recount) &&
        (string = join_around_longest(parts, end, left->size + added, length)))
        return string;
    string = extend(left, added, length);
    write_parts((char *)string->bytes + left->size, later, end);
    if (JT_UNLIKELY(recount))
        string->length = length_after_joining(left, string);
    return string->size == 1 ? &jt_str_of_byte[(uint8_t)*string->bytes] : string;
}

// The order of UTF-8 bytes is the order of code points.
int64_t jt_str_compare(JtStr *left, JtStr *right) {
    size_t shared = left->size < right->size ? left->size : right->size;
    if (shared) { // The first word usually decides. What follows any string can be read.
        uint64_t a, b;
        memcpy(&a, left->bytes, 8);
        memcpy(&b, right->bytes, 8);
        size_t place = a == b ? 8 : __builtin_ctzll(a ^ b) / 8;
        if (place < 8 && place < shared)
            return (uint8_t)left->bytes[place] - (uint8_t)right->bytes[place];
    }
    int order = shared > 8 ? memcmp(left->bytes + 8, right->bytes + 8, shared - 8) : 0;
    return order ? order : (int64_t)left->size - right->size;
}

bool jt_str_equal(JtStr *left, JtStr *right) { return left == right || jt_str_same_text(left, right); }

JtStr *jt_str_character(JtStr *string, int64_t index) {
    size_t offset = jt_str_offset(string, index);
    return copy(string->bytes + offset, jt_utf8_width(string->bytes + offset, string->size - offset), 1);
}

int64_t jt_str_code(JtStr *character) {
    const char *at = character->bytes;
    int32_t code = jt_utf8_next(&at, at + character->size);
    return code < 0 ? 0xFFFD : code;
}

const char *jt_str_c_text(JtStr *text) {
    if (memchr(text->bytes, '\0', text->size))
        return "";
    JtBuffer *copy = jt_buffer_new((size_t)text->size + 1);
    memcpy(copy->bytes, text->bytes, text->size);
    copy->bytes[text->size] = '\0';
    return copy->bytes;
}
