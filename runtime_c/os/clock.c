#include "os/clock.h"

double jt_clock_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec + now.tv_nsec / 1e9;
}

JtLocalTime jt_clock_local_time(void) {
    time_t seconds = time(NULL);
    struct tm now;
    localtime_r(&seconds, &now);
    return (JtLocalTime){now, now.tm_gmtoff};
}

JtLocalTime jt_clock_in_utc(time_t seconds_since_1970) {
    JtLocalTime moment = {0};
    gmtime_r(&seconds_since_1970, &moment.parts);
    return moment;
}

void jt_clock_pause(void) { nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL); }
