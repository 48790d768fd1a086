// Running other programs. All output is flushed first, so that it stays in order and they can read it.
#include "library/library.h"

#include "os/process.h"
#include "memory/vector.h"
#include "io/stream.h"
#include "io/whole_file.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

static void prepare_to_spawn(void) {
    jt_stream_flush_all();
    signal(SIGCHLD, SIG_DFL); // If we inherited SIG_IGN, the exit code would be lost.
}

static int64_t wait_for_exit_code(pid_t child) {
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    return WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
}

// Not with `system`, which would make this program ignore Ctrl-C meanwhile.
int64_t jt_commands_shell(JtStr *command) {
    if (memchr(command->bytes, '\0', command->size)) {
        jt_error_in_library("System.command", "the command holds a zero byte");
        return 0;
    }
    prepare_to_spawn();
    pid_t child;
    char *words[] = {"sh", "-c", (char *)jt_paths_c_text(command), NULL};
    int error = posix_spawn(&child, "/bin/sh", NULL, NULL, words, environ);
    if (error)
        return jt_error_in_library("System.command", "cannot start a shell: %s", strerror(error)), 0;
    return wait_for_exit_code(child);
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

static int spawn(pid_t *child, char *words, int64_t count, int output) {
    char **vector = jt_reallocate(NULL, (count + 1) * sizeof(char *));
    vector[count] = NULL;
    for (int64_t i = 0; i < count; i++, words += strlen(words) + 1)
        vector[i] = words;
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    if (posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO) == ENOMEM)
        jt_process_out_of_memory();
    int error = posix_spawnp(child, vector[0], &actions, NULL, vector, environ);
    posix_spawn_file_actions_destroy(&actions);
    free(vector);
    return error;
}

JtMap *jt_commands_run(JtArray *words) {
    JtBuilder joined, output;
    if (!join_words(words, &joined))
        return NULL;
    prepare_to_spawn();
    int64_t code = 0;
    int ends[2], error = pipe2(ends, O_CLOEXEC) == 0 ? 0 : errno;
    if (!error) {
        pid_t child;
        int spawn_error = spawn(&child, joined.buffer->bytes, words->length, ends[1]);
        close(ends[1]);
        error = spawn_error ? spawn_error : jt_whole_file_read_from(ends[0], &output);
        close(ends[0]);
        if (!spawn_error)
            code = wait_for_exit_code(child);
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
