// A fuzz target is a program for the real runtime, so it runs on our stack and under our collector.
// With libFuzzer, its arguments are libFuzzer's. Without, they are files to replay.
#include "fuzz.h"

#include "io/whole_file.h"
#include "memory/vector.h"
#include "models/places.h"
#include "os/process.h"
#include "values/program.h"
#include "values/utf8.h"

#include <stdio.h>
#include <stdlib.h>

static void check_places(JtValue value) {
    JtValue key, member;
    if (value.tag == JT_ARRAY || value.tag == JT_MAP)
        assert(jt_finding_where(value, jt_void()).tag == JT_STRING);
    for (int64_t i = 0; value.tag == JT_ARRAY && i < value.as.array->length; i++) {
        assert(jt_finding_where(value, jt_int(i)).tag == JT_STRING);
        check_places(jt_array_at(value.as.array, i));
    }
    for (size_t cursor = 0; value.tag == JT_MAP && jt_map_next(value.as.map, &cursor, &key, &member);) {
        assert(jt_finding_where(value, key).tag == JT_STRING);
        check_places(member);
    }
}

bool check_with_places(JtReader *reader, const JtDocument *input, JtOptions options) {
    JtValue model = jt_places_read(reader, &(JtReading){.document = *input, .options = options}, NULL);
    if (was_refused())
        return false;
    check_strings(model);
    check_places(model);
    return true;
}

bool was_refused(void) {
    if (!jt_error_pending)
        return false;
    JtStr *message = jt_error_catch().as.string;
    char start[100] = {0};
    memcpy(start, message->bytes, message->size < sizeof start ? message->size : sizeof start - 1);
    int line, column;
    assert(sscanf(start, "LIB-00 library error: fuzz: input:%d:%d: ", &line, &column) == 2);
    assert(line > 0 && column > 0);
    return true;
}

void check_strings(JtValue model) {
    assert(model.tag != JT_ABSENT);
    if (model.tag == JT_STRING) {
        JtStr *string = model.as.string;
        assert(string->length == jt_utf8_count(string->bytes, string->size));
        assert(string->size != 1 || string == &jt_str_of_byte[(uint8_t)*string->bytes]);
    }
    for (int64_t i = 0; model.tag == JT_ARRAY && i < model.as.array->length; i++)
        check_strings(jt_array_at(model.as.array, i));
    JtValue key, value;
    for (size_t cursor = 0; model.tag == JT_MAP && jt_map_next(model.as.map, &cursor, &key, &value);) {
        check_strings(key);
        check_strings(value);
    }
}

static int try_input(const uint8_t *bytes, size_t size) {
    char *copy = memcpy(jt_reallocate(NULL, size + JT_OVERREAD), bytes, size);
    memset(copy + size, "\",\n\xC3"[size % 4], JT_OVERREAD);
    fuzz(&(JtDocument){"fuzz", "input", copy, copy + size, NULL, false});
    free(copy);
    assert(!jt_error_pending);
    return 0;
}

#ifdef JT_LIBFUZZER
int LLVMFuzzerRunDriver(int *argument_count, char ***arguments, int (*target)(const uint8_t *, size_t));

static void run(void) { LLVMFuzzerRunDriver(&jt_process_argument_count, &jt_process_arguments, try_input); }
#else
static void run(void) {
    for (int i = 1; i < jt_process_argument_count; i++) {
        JtBuilder content;
        assert(jt_whole_file_read(jt_process_arguments[i], &content) == 0);
        try_input((const uint8_t *)content.buffer->bytes, jt_builder_size(&content));
        dprintf(1, "passed %s\n", jt_process_arguments[i]);
    }
}
#endif

static const JtShape *shapes[] = {[JT_MAP_HASHED] = NULL};

const JtProgram jt_program = {.run = run, .shapes = shapes, .shape_count = 1, .stack_bytes = 64 << 20};
