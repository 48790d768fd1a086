// The time.
#pragma once

#include <time.h>

typedef struct {
    struct tm parts;
    long seconds_east; // Of Greenwich.
} JtLocalTime;

double jt_clock_seconds(void); // From some fixed moment. It never goes back.
JtLocalTime jt_clock_local_time(void);
JtLocalTime jt_clock_in_utc(time_t seconds_since_1970);
void jt_clock_pause(void); // For about a millisecond.
