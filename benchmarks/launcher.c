// Usage: launcher REPORT SECONDS RESIDENT_KIB FILE_BYTES COMMAND [ARGUMENT...]
//
// Runs a command within limits and writes "ending code cpu wall peak_kib" to REPORT.
// A child's peak memory starts at its parent's, so the parent must be far smaller than Python.
// Memory is watched, not limited with setrlimit, as run-times reserve far more than they touch.
#define _DEFAULT_SOURCE

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static volatile sig_atomic_t interrupted;

static void note_signal(int number) {
    if (number != SIGALRM)
        interrupted = 1;
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

static double seconds(struct timeval time) { return time.tv_sec + time.tv_usec / 1e6; }

static long resident_kib(pid_t process) {
    char path[64];
    snprintf(path, sizeof path, "/proc/%d/statm", (int)process);
    FILE *file = fopen(path, "r");
    if (!file)
        return 0;
    long pages;
    if (fscanf(file, "%*s %ld", &pages) != 1)
        pages = 0;
    fclose(file);
    return pages * (sysconf(_SC_PAGESIZE) / 1024);
}

// The child leads a process group, so one signal also stops whatever it started.
static pid_t start(char **command, rlim_t file_bytes) {
    pid_t child = fork();
    if (child != 0)
        return child;
    setpgid(0, 0);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){file_bytes, file_bytes});
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    execvp(command[0], command);
    perror(command[0]);
    _exit(127);
}

// Without SA_RESTART each of these signals ends the wait, which is when the limits are checked.
static void wake_regularly(void) {
    struct sigaction action = {.sa_handler = note_signal};
    sigaction(SIGALRM, &action, NULL);
    sigaction(SIGHUP, &action, NULL);
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    struct timeval period = {.tv_usec = 100000};
    setitimer(ITIMER_REAL, &(struct itimerval){period, period}, NULL);
}

int main(int argc, char **argv) {
    if (argc < 6)
        return 2;
    wake_regularly();
    double began = now();
    pid_t child = start(argv + 5, atoll(argv[4]));
    if (child < 0)
        return 1;

    const char *stopped = NULL;
    int status;
    struct rusage usage;
    while (wait4(child, &status, 0, &usage) < 0) {
        if (errno != EINTR)
            return 1;
        if (interrupted)
            stopped = "interrupt";
        if (now() - began > atof(argv[2]))
            stopped = "time";
        if (resident_kib(child) > atol(argv[3]))
            stopped = "memory";
        if (stopped)
            kill(-child, SIGKILL);
    }
    double wall = now() - began;

    FILE *report = fopen(argv[1], "w");
    if (!report)
        return 1;
    const char *ending = WIFEXITED(status) ? "exit" : "signal";
    int code = WIFEXITED(status) ? WEXITSTATUS(status) : WTERMSIG(status);
    fprintf(report, "%s %d %f %f %ld\n", stopped ? stopped : ending, code,
            seconds(usage.ru_utime) + seconds(usage.ru_stime), wall, usage.ru_maxrss);
    return fclose(report) != 0;
}
