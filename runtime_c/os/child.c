#include "os/child.h"

#include "os/process.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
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

int jt_child_start_piped(JtChild *child, char **words, int *output) {
    keep_exit_codes();
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return errno;
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    if (posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO) == ENOMEM)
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

int64_t jt_child_wait(JtChild child) {
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    return WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
}
