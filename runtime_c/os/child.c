#include "os/child.h"

#include "os/descriptor.h"
#include "os/process.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

// If we inherited SIG_IGN, the exit code would be lost.
static void keep_exit_codes(void) { signal(SIGCHLD, SIG_DFL); }

// Not with `system`, which would make this program ignore Ctrl-C meanwhile.
int jt_child_start_shell(JtChild *child, const char *command) {
    keep_exit_codes();
    char *words[] = {"sh", "-c", (char *)command, NULL};
    return posix_spawn(child, "/bin/sh", NULL, NULL, words, environ);
}

static int start_piped(JtChild *child, char **words, int input, int *output) {
    keep_exit_codes();
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return errno;
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    if ((input >= 0 && posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO) == ENOMEM) ||
        posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO) == ENOMEM)
        jt_process_out_of_memory();
    int error = posix_spawnp(child, words[0], &actions, NULL, words, environ);
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);
    if (error)
        close(ends[0]);
    else
        *output = ends[0];
    return error;
}

// The input waits in a file in memory. With a pipe, each side could be stuck waiting for the other to read.
int jt_child_start_piped(JtChild *child, char **words, const char *input, size_t input_size, int *output) {
    if (!input)
        return start_piped(child, words, -1, output);
    int file = memfd_create("input", MFD_CLOEXEC);
    if (file < 0)
        return errno;
    int error = jt_descriptor_write_fully(file, input, input_size);
    if (!error)
        error = lseek(file, 0, SEEK_SET) < 0 ? errno : start_piped(child, words, file, output);
    close(file);
    return error;
}

int64_t jt_child_wait(JtChild child) {
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    return WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
}
