// A model under construction, for formats in which a table can gain members after others have begun.
// Nodes are known by number, and the root is node 0. Like drafts, they need the collector to pause.
#pragma once

#include "models/reading.h"

typedef struct {
    JtValue value;  // Of a scalar. For a container it has only the tag.
    JtStr *key;     // In its parent, if that is a map.
    JtMap *index;   // From key to node, once a map has many.
    const char *at; // Where it starts in the text.
    uint32_t first, last, next, count, depth;
    uint8_t state; // For the reader's own use.
} JtNode;

typedef JT_VECTOR(JtNode) JtTree;

// Each gives a number. Adding a node moves the others.
uint32_t jt_tree_new_node(JtTree *tree, JtValue value, const char *at, uint32_t depth);
uint32_t jt_tree_find(JtTree *tree, uint32_t map, JtStr *key); // Zero if there is none.

void jt_tree_attach(JtTree *tree, uint32_t parent, JtStr *key, uint32_t child); // `key` is NULL in an array.
// The same, but the map may have the key already, and then the option `duplicates` decides. False if that
// throws.
bool jt_tree_put(const JtReading *reading, JtTree *tree, uint32_t map, JtStr *key, const char *key_at,
                 uint32_t child);

// Frees the tree. After a failure it does only that.
JtValue jt_tree_finish(const JtReading *reading, JtTree *tree);
