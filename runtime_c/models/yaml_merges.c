// YAML's `<<`. A map's own members win, then those of later merge keys, then those of earlier sources in one.
// A member stands where its key first comes.
#include "models/yaml_parser.h"
#include "values/text.h"

static int64_t source_count(const JtYamlMerge *merge) {
    return merge->sources.tag == JT_ARRAY ? merge->sources.as.array->length : 1;
}

// NULL after a fault.
static JtMap *source_at(JtYaml *yaml, const JtYamlMerge *merge, int64_t index) {
    JtValue source =
        merge->sources.tag == JT_ARRAY ? jt_array_at(merge->sources.as.array, index) : merge->sources;
    if (source.tag != JT_MAP)
        return jt_yaml_fail(yaml, merge->at, "`<<` merges maps, not %t", source), NULL;
    return jt_yaml_spend(yaml, 1, merge->at, "merges") ? source.as.map : NULL;
}

// The members that beat those of the first merge key.
static JtMap *winners_of(JtYaml *yaml, JtMap *own, const JtYamlMerge *first, const JtYamlMerge *last) {
    JtMap *winners = last == first ? own : jt_map_copy(own), *source;
    JtValue key, value;
    for (const JtYamlMerge *merge = last; merge > first && !jt_error_pending; merge--)
        for (int64_t i = 0; i < source_count(merge) && (source = source_at(yaml, merge, i)); i++)
            for (size_t cursor = 0; jt_map_next(source, &cursor, &key, &value); yaml->copy_budget--)
                if (jt_map_find(winners, key).tag == JT_ABSENT)
                    jt_map_put(winners, key, value);
    return winners;
}

// Adds those of the next `count` members of `source` that are new.
static void copy_members(JtYaml *yaml, JtDraft *all, JtMap *source, size_t *cursor, int64_t count,
                         JtMap *winners) {
    JtValue key, value;
    while (count-- && jt_map_next(source, cursor, &key, &value)) {
        JtStr *name = jt_text_of(key);
        JtValue winner = jt_map_find(winners, key);
        yaml->copy_budget -= 1 + name->size / 32;
        if (!jt_draft_has_key(all, name) && jt_draft_key(all, name->bytes, name->size))
            jt_draft_add(all, winner.tag == JT_ABSENT ? value : winner);
    }
}

JtValue jt_yaml_merge(JtYaml *yaml, JtMap *own, size_t first) {
    const JtYamlMerge *merge = yaml->merges.items + first,
                      *last = yaml->merges.items + yaml->merges.count - 1;
    yaml->merges.count = first;
    JtMap *winners = winners_of(yaml, own, merge, last), *source;
    JtDraft all = jt_draft_new();
    size_t own_cursor = 0;
    for (int64_t position = 0; merge <= last; position = merge++->position) {
        copy_members(yaml, &all, own, &own_cursor, merge->position - position, winners);
        for (int64_t i = 0;
             !jt_error_pending && i < source_count(merge) && (source = source_at(yaml, merge, i)); i++)
            copy_members(yaml, &all, source, &(size_t){0}, INT64_MAX, winners);
    }
    copy_members(yaml, &all, own, &own_cursor, INT64_MAX, winners);
    return jt_draft_map(&all);
}
