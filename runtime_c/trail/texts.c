#include "library/library.h"
#include "models/models.h"
#include "trail/log.h"
#include "trail/trail.h"
#include "values/example_files.h"
#include "values/operators.h"

enum { CALL_NUMBER, CALL_LINE, CALL_LINE_START }; // What is known of a template's call.

static int64_t context_count, call_count;

int64_t jt_trail_context(void) { return jt_log_context; }

void jt_trail_arrive(int64_t context, JtStr *site) { jt_log_context = context, jt_log_site = site; }

int64_t jt_trail_enter(int64_t outer, JtStr *site) {
    JT_LOG("context", jt_int(++context_count), jt_int(outer), jt_log_text(site));
    return context_count;
}

// `elements` are keys if the collection is a map. A sorted or filtered array has no place, but its maps do.
int64_t jt_trail_enter_loop(int64_t outer, JtStr *site, JtValue collection, JtArray *elements,
                            int64_t index) {
    bool is_map = collection.tag == JT_MAP;
    JtValue element = jt_array_at(elements, index);
    JtValue key = is_map ? element : jt_int(index),
            value = is_map ? jt_map_find(collection.as.map, key) : element;
    JtValue place = jt_finding_where(collection, key);
    if (place.tag == JT_VOID)
        place = jt_finding_where(value, jt_void());
    JT_LOG("context", jt_int(++context_count), jt_int(outer), jt_log_text(site), jt_log_preview(key),
           jt_log_preview(value), place);
    return context_count;
}

JtArray *jt_trail_start_template(void) {
    return jt_array_of(3, (JtValue[]){jt_int(++call_count), jt_int(0), jt_int(0)});
}

// It counts on from the start of a line, since text after that may still be moved or trimmed.
static JtValue current_line(JtBuilder *out, JtArray *call) {
    const char *text = out->buffer->bytes, *at = text + call->items[CALL_LINE_START].integer, *feed;
    for (; at < out->cursor && (feed = memchr(at, '\n', out->cursor - at)); at = feed + 1)
        call->items[CALL_LINE].integer++;
    call->items[CALL_LINE_START].integer = at - text;
    return jt_array_at(call, CALL_LINE);
}

void jt_trail_line(JtBuilder *out, JtArray *call, int64_t context, JtStr *site) {
    JT_LOG("line", jt_array_at(call, CALL_NUMBER), current_line(out, call), jt_int(context),
           jt_log_text(site));
}

void jt_trail_slot(JtBuilder *out, JtArray *call, JtStr *site, JtValue value) {
    JtStr *text = jt_text_of(value);
    JT_LOG("slot", jt_array_at(call, CALL_NUMBER), current_line(out, call), jt_log_text(site),
           jt_int(jt_log_number_of(value)), jt_int(jt_log_line_feeds_in(text)),
           jt_int(jt_log_lines_touched(text)), jt_log_preview(value));
}

void jt_trail_finish_template(JtArray *call, JtStr *text) {
    JT_LOG("rendered", jt_int(jt_log_give_number(text, jt_log_line_feeds_in(text))),
           jt_array_at(call, CALL_NUMBER));
}

static void note_derived(JtStr *function, JtValue result, JtStr *source) {
    if (result.tag == JT_STRING && result.as.string->size > 1 && !jt_log_number_of(result))
        JT_LOG("derived", jt_log_text(result.as.string), JT_LOG_HERE, jt_string(function),
               jt_log_text(source));
}

void jt_trail_derived(JtStr *function, JtValue result, JtArray *inputs) {
    for (int64_t i = 0; i < inputs->length; i++) {
        JtValue source = jt_array_at(inputs, i);
        if (!jt_log_number_of(source))
            continue;
        note_derived(function, result, source.as.string);
        for (int64_t j = 0; result.tag == JT_ARRAY && j < result.as.array->length; j++)
            note_derived(function, jt_array_at(result.as.array, j), source.as.string);
    }
}

static JtValue parts_of(JtArray *items, JtStr *separator, int64_t *line_feeds) {
    JtArray *parts = jt_array_new(JT_INT, 6);
    for (int64_t i = 0; i < items->length; i++) {
        JtValue item = jt_array_at(items, i);
        JtStr *text = jt_text_of(item);
        *line_feeds += i ? jt_log_line_feeds_in(separator) : 0;
        if (jt_log_number_of(item)) {
            jt_array_push(parts, jt_int(jt_log_number_of(item)));
            jt_array_push(parts, jt_int(*line_feeds));
            jt_array_push(parts, jt_int(jt_log_lines_touched(text)));
        }
        *line_feeds += jt_log_line_feeds_in(text);
    }
    return jt_array(parts);
}

JtValue jt_trail_parts(JtArray *items, JtStr *separator) { return parts_of(items, separator, &(int64_t){0}); }

// Text that has no line end, and owes nothing to a template, is not worth following.
static void note_joined(JtValue result, JtArray *items, JtStr *separator) {
    if (result.tag != JT_STRING || jt_log_number_of(result))
        return;
    int64_t line_feeds = 0;
    JtValue parts = parts_of(items, separator, &line_feeds);
    if (line_feeds || parts.as.array->length)
        JT_LOG("joined", jt_int(jt_log_give_number(result.as.string, line_feeds)), JT_LOG_HERE, parts);
}

JtValue jt_trail_add(JtValue left, JtValue right) {
    JtValue sum = jt_operator_add(left, right);
    if (sum.tag == JT_STRING)
        note_joined(sum, jt_array_of(2, (JtValue[]){left, right}), &jt_str_empty);
    return sum;
}

JtStr *jt_trail_join(JtArray *items, JtStr *separator) {
    JtStr *text = jt_shaping_join(items, separator);
    note_joined(jt_string(text), items, separator);
    return text;
}

static size_t counted_bytes;
static int64_t counted_lines;

static void note_cut(JtStr *whole, size_t offset, JtStr *text) {
    counted_lines += jt_log_count_line_feeds(whole->bytes + counted_bytes, offset - counted_bytes);
    counted_bytes = offset;
    JtValue part[] = {jt_int(jt_log_number_of(jt_string(whole))), jt_int(-counted_lines),
                      jt_int(jt_log_lines_touched(whole))};
    JT_LOG("joined", jt_int(jt_log_give_number(text, jt_log_line_feeds_in(text))), JT_LOG_HERE,
           jt_array(jt_array_of(3, part)));
}

JtArray *jt_trail_files(JtStr *whole, JtArray *cuts) {
    counted_bytes = 0, counted_lines = 0;
    return jt_example_files_observed(whole, cuts, note_cut);
}
