// The date and time, as a map, and as text.
#include "library/library.h"
#include "os/clock.h"
#include "values/number.h"

#include <stdio.h>
#include <stdlib.h>

static const int64_t LAST_SECOND_OF_9999 = 253402300799;

// A build sets it to get the same output on each run.
static const char *fixed_moment(void) {
    const char *seconds = getenv("SOURCE_DATE_EPOCH");
    return seconds && *seconds ? seconds : NULL;
}

JtMap *jt_dates_now(void) {
    const char *fixed = fixed_moment();
    int64_t seconds = 0;
    if (fixed &&
        (!jt_number_read_digits(fixed, strlen(fixed), 10, false, &seconds) || seconds > LAST_SECOND_OF_9999))
        return jt_error_in_library("Date.now", "SOURCE_DATE_EPOCH must be the seconds since 1970, not '%s'",
                                   fixed),
               NULL;
    JtLocalTime local = fixed ? jt_clock_in_utc(seconds) : jt_clock_local_time();
    struct tm now = local.parts;
    JtMap *date = jt_map_new(11);
    jt_map_put_named(date, "second", jt_int(now.tm_sec));
    jt_map_put_named(date, "minute", jt_int(now.tm_min));
    jt_map_put_named(date, "hour", jt_int(now.tm_hour));
    jt_map_put_named(date, "dayOfMonth", jt_int(now.tm_mday));
    jt_map_put_named(date, "month", jt_int(now.tm_mon + 1));
    jt_map_put_named(date, "year", jt_int(now.tm_year + 1900));
    jt_map_put_named(date, "dayOfWeek", jt_int(now.tm_wday));
    jt_map_put_named(date, "dayOfYear", jt_int(now.tm_yday));
    jt_map_put_named(date, "dst", jt_bool(now.tm_isdst > 0));
    jt_map_put_named(date, "gmtOffset", jt_int(local.seconds_east / 3600));
    return date;
}

static int member(JtMap *date, const char *name) {
    JtValue value = jt_map_find(date, jt_string(jt_str_from_c(name)));
    if (value.tag == JT_INT && value.as.integer >= -99999 && value.as.integer <= 99999)
        return value.as.integer;
    if (!jt_error_pending)
        jt_error_in_library("Date.format", "the date has no `%s` that is a small integer", name);
    return 0;
}

// The members may have been changed, so the day of the week and of the year are worked out anew.
static struct tm parts_of(JtMap *date) {
    struct tm parts = {.tm_year = member(date, "year") - 1900,
                       .tm_mon = member(date, "month") - 1,
                       .tm_mday = member(date, "dayOfMonth"),
                       .tm_hour = member(date, "hour"),
                       .tm_min = member(date, "minute"),
                       .tm_sec = member(date, "second")};
    timegm(&parts);
    JtLocalTime here = fixed_moment() ? jt_clock_in_utc(0) : jt_clock_local_time();
    long hours = member(date, "gmtOffset"); // It lacks the minutes that some zones have.
    bool is_here = hours == here.seconds_east / 3600;
    parts.tm_gmtoff = is_here ? here.seconds_east : hours * 3600;
    parts.tm_zone = is_here && !fixed_moment() ? here.parts.tm_zone : hours ? "?" : "UTC";
    return parts;
}

JtStr *jt_dates_format(JtMap *date, JtStr *layout) {
    struct tm parts = parts_of(date);
    JtBuilder out;
    jt_builder_start(&out, 2 * layout->size);
    for (const char *at = layout->bytes, *end = at + layout->size; at < end && !jt_error_pending; at++) {
        if (*at != '%') {
            jt_builder_bytes(&out, at, 1);
            continue;
        }
        char directive[4] = {'%'}, text[64], *letter = directive + 1;
        if (at + 1 < end && at[1] == '-')
            *letter++ = *++at;
        *letter = ++at < end ? *at : 0;
        if (*letter == 's') // strftime would take the parts for local time.
            jt_builder_int(&out, timegm(&(struct tm[]){parts}[0]) - parts.tm_gmtoff);
        else if (*letter && strchr("aAbBcCdDeFgGhHIjklmMnpPrRStTuUVwWxXyYzZ%", *letter))
            jt_builder_bytes(&out, text, strftime(text, sizeof text, directive, &parts));
        else
            jt_error_in_library("Date.format", "`%s` in '%v' is no directive", directive, jt_string(layout));
    }
    return jt_builder_finish(&out);
}
