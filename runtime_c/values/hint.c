#include "values/hint.h"

#include "values/closure.h"
#include "values/text.h"

enum { LONGEST_COMPARED = 64, MOST_KEYS_LISTED = 12 };

static int smaller(int a, int b) { return a < b ? a : b; }
static char lower(char byte) { return byte >= 'A' && byte <= 'Z' ? byte + ('a' - 'A') : byte; }

// Insertions, deletions, changes and swaps of neighbours. Letter case is free.
static int edit_distance(JtStr *a, JtStr *b) {
    uint8_t cost[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1];
    for (size_t i = 0; i <= a->size; i++) {
        for (size_t j = 0; j <= b->size; j++) {
            int best = i + j;
            if (i && j)
                best = smaller(smaller(cost[i - 1][j], cost[i][j - 1]) + 1,
                               cost[i - 1][j - 1] + (lower(a->bytes[i - 1]) != lower(b->bytes[j - 1])));
            if (i > 1 && j > 1 && a->bytes[i - 1] == b->bytes[j - 2] && a->bytes[i - 2] == b->bytes[j - 1])
                best = smaller(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = best;
        }
    }
    return cost[a->size][b->size];
}

static JtStr *closest_key(JtValue holder, JtStr *name) {
    JtStr *closest = NULL;
    int least = name->size < 3 ? 1 : 2 + name->size / 6;
    for (int level = 0; level < JT_PROTOTYPE_LEVELS && holder.tag == JT_MAP; level++) {
        JtValue key, value;
        for (size_t cursor = 0; jt_map_next(holder.as.map, &cursor, &key, &value);) {
            if (key.tag != JT_STRING || key.as.string->size > LONGEST_COMPARED ||
                jt_str_equal(key.as.string, name))
                continue;
            int distance = edit_distance(name, key.as.string);
            if (distance < least)
                least = distance, closest = key.as.string;
        }
        holder = jt_map_find(holder.as.map, jt_string(jt_str_from_c("prototype")));
    }
    return closest;
}

static void list_keys(JtBuilder *report, JtMap *map) {
    jt_builder_c_text(report, jt_map_count(map) ? "hint: the map has " : "hint: the map is empty");
    JtValue key, value;
    for (size_t cursor = 0, count = 0; jt_map_next(map, &cursor, &key, &value); count++) {
        if (count == MOST_KEYS_LISTED) {
            jt_builder_c_text(report, ", ...");
            break;
        }
        jt_builder_c_text(report, count ? ", `" : "`");
        jt_text_append(report, key);
        jt_builder_c_text(report, "`");
    }
    jt_builder_c_text(report, "\n");
}

bool (*jt_hint_place_in_model)(JtBuilder *out, JtValue container, JtValue key);

static void say_where(JtBuilder *report, JtValue holder) {
    JtBuilder place;
    jt_builder_start(&place, 64);
    if (jt_hint_place_in_model && jt_hint_place_in_model(&place, holder, jt_absent())) {
        jt_builder_c_text(report, holder.tag == JT_MAP ? "note: the map is at " : "note: the array is at ");
        jt_builder_string(report, jt_builder_finish(&place));
        jt_builder_c_text(report, "\n");
    }
}

void jt_hint_for_member(JtBuilder *report, JtValue holder, JtValue key) {
    say_where(report, holder);
    if (key.tag != JT_STRING || key.as.string->size > LONGEST_COMPARED)
        return;
    JtStr *closest = closest_key(holder, key.as.string);
    bool has_a_length = holder.tag == JT_STRING || holder.tag == JT_ARRAY || holder.tag == JT_MAP;
    if (closest) {
        jt_builder_c_text(report, "hint: did you mean `");
        jt_builder_string(report, closest);
        jt_builder_c_text(report, "`?\n");
    } else if (has_a_length && jt_str_equal(key.as.string, jt_str_from_c("length"))) {
        jt_builder_c_text(report, "hint: `length` is a method, so call it: `length()`\n");
    } else if (holder.tag == JT_MAP) {
        list_keys(report, holder.as.map);
    }
}
