// Running other programs. All output is flushed first, so that it stays in order and they can read it.
#include "io/stream.h"
#include "io/whole_file.h"
#include "library/library.h"
#include "memory/vector.h"
#include "os/child.h"
#include "os/descriptor.h"

#include <errno.h>
#include <stdlib.h>

int64_t jt_commands_shell(JtStr *command) {
    if (memchr(command->bytes, '\0', command->size)) {
        jt_error_in_library("System.command", "the command holds a zero byte");
        return 0;
    }
    jt_stream_flush_all();
    JtChild child;
    int error = jt_child_start_shell(&child, jt_str_c_text(command));
    if (error)
        return jt_error_in_library("System.command", "cannot start a shell: %s", strerror(error)), 0;
    return jt_child_wait(child);
}

// The words, each with a terminator, one after another.
static bool join_words(JtArray *words, JtBuilder *out) {
    jt_builder_start(out, 128);
    if (!words->length)
        jt_error_in_library("System.run", "the array must start with a program");
    for (int64_t i = 0; i < words->length && !jt_error_pending; i++) {
        JtValue word = jt_array_at(words, i);
        if (word.tag != JT_STRING && !jt_is_number(word))
            jt_error_in_library("System.run", "each word must be a string or a number, not %t", word);
        else if (word.tag == JT_STRING && memchr(word.as.string->bytes, '\0', word.as.string->size))
            jt_error_in_library("System.run", "a word holds a zero byte");
        else
            jt_text_append(out, word);
        jt_builder_bytes(out, "", 1);
    }
    return !jt_error_pending;
}

static int spawn(JtChild *child, char *words, int64_t count, JtStr *input, int *output) {
    char **vector = jt_reallocate(NULL, (count + 1) * sizeof(char *));
    vector[count] = NULL;
    for (int64_t i = 0; i < count; i++, words += strlen(words) + 1)
        vector[i] = words;
    int error =
        jt_child_start_piped(child, vector, input ? input->bytes : NULL, input ? input->size : 0, output);
    free(vector);
    return error;
}

JtMap *jt_commands_run(JtArray *words, JtValue options) {
    JtPayload input = {0};
    JtBuilder joined, output;
    if (!jt_named_options_read("System.run", options, (JtNamedOption[]){{"input", JT_STRING, &input}, {0}}) ||
        !join_words(words, &joined))
        return NULL;
    jt_stream_flush_all();
    int64_t code = 0;
    JtChild child;
    int descriptor, error = spawn(&child, joined.buffer->bytes, words->length, input.string, &descriptor);
    if (!error) {
        error = jt_whole_file_read_from(descriptor, &output);
        jt_descriptor_close(descriptor);
        code = jt_child_wait(child);
    }
    if (error) {
        jt_error_in_library("System.run", "cannot run '%v': %s", jt_array_at(words, 0), strerror(error));
        return NULL;
    }
    JtMap *result = jt_map_new(2);
    jt_map_put_named(result, "code", jt_int(code));
    jt_map_put_named(result, "output", jt_string(jt_builder_finish(&output)));
    return result;
}
