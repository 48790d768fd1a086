#include "models/tree.h"

#include <stdlib.h>

enum { MOST_SEARCHED_IN_ORDER = 12 };

uint32_t jt_tree_new_node(JtTree *tree, JtValue value, const char *at, uint32_t depth) {
    jt_vector_push(*tree, ((JtNode){.value = value, .at = at, .depth = depth}));
    return tree->count - 1;
}

uint32_t jt_tree_find(JtTree *tree, uint32_t map, JtStr *key) {
    if (tree->items[map].index) {
        JtValue found = jt_map_find(tree->items[map].index, jt_string(key));
        return found.tag == JT_INT ? found.as.integer : 0;
    }
    uint32_t child = tree->items[map].first;
    while (child && !jt_str_same_text(tree->items[child].key, key))
        child = tree->items[child].next;
    return child;
}

void jt_tree_attach(JtTree *tree, uint32_t parent, JtStr *key, uint32_t child) {
    JtNode *node = &tree->items[parent];
    tree->items[child].key = key;
    *(node->count++ ? &tree->items[node->last].next : &node->first) = child;
    node->last = child;
    if (!key || node->count <= MOST_SEARCHED_IN_ORDER)
        return;
    if (!node->index)
        node->index = jt_map_new(2 * MOST_SEARCHED_IN_ORDER), child = node->first;
    for (; child; child = tree->items[child].next)
        jt_map_put(node->index, jt_string(tree->items[child].key), jt_int(child));
}

bool jt_tree_put(const JtReading *reading, JtTree *tree, uint32_t map, JtStr *key, const char *key_at,
                 uint32_t child) {
    uint32_t earlier = jt_tree_find(tree, map, key);
    if (!earlier) {
        jt_tree_attach(tree, map, key, child);
    } else if (jt_reading_repeated_key(reading, key, key_at) == JT_KEEP_LAST) {
        tree->items[child].key = key;
        tree->items[child].next = tree->items[earlier].next;
        tree->items[earlier] = tree->items[child];
    }
    return !jt_error_pending;
}

static JtValue build(const JtReading *reading, const JtTree *tree, const JtNode *node) {
    if (node->value.tag != JT_MAP && node->value.tag != JT_ARRAY)
        return jt_reading_scalar(reading, node->value, node->at);
    JtDraft draft = jt_draft_new();
    for (uint32_t number = node->first; number; number = tree->items[number].next) {
        const JtNode *child = &tree->items[number];
        if (node->value.tag == JT_MAP)
            jt_draft_key(&draft, child->key->bytes, child->key->size);
        jt_draft_add(&draft, build(reading, tree, child));
    }
    JtValue container = node->value.tag == JT_MAP ? jt_draft_map(&draft) : jt_draft_array(&draft);
    return jt_reading_container(reading, container, node->at);
}

JtValue jt_tree_finish(const JtReading *reading, JtTree *tree) {
    JtValue model = jt_error_pending ? jt_absent() : build(reading, tree, tree->items);
    free(tree->items);
    return model;
}
