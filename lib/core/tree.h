/* A set of keys on an AVL tree (Adelson-Velsky and Landis, 1962), which numbers them from 1 in
 * order of arrival. Nothing in it recurses.
 *
 * Where order does not matter, a hash spreads the keys over many roots. A search then usually ends
 * at its root, and keys that were chosen to collide still cost only O(log n). */
#ifndef SD_CORE_TREE_H
#define SD_CORE_TREE_H

#include "core/memory.h"

/* Keys are ordered by rank, then by their bytes. One that fits in its rank needs no bytes. */
typedef struct sd_key {
    uint64_t rank;
    const void *bytes;
    size_t size;
    size_t overlap; /* leading bytes that may equal the end of the key before; they are shared */
} sd_key;

typedef struct sd_node {
    uint64_t rank;
    uint32_t child[2]; /* 0: none */
    size_t bytes_at;
    uint32_t size;
    int32_t balance; /* the right subtree's height less the left one's */
} sd_node;

/* All zeros is an empty, unordered tree. */
typedef struct sd_tree {
    sd_buffer nodes, roots, bytes;
    size_t bytes_used;
    uint32_t count;
    uint32_t root_mask;
    bool ordered; /* one root, so that it can be walked */
} sd_tree;

/* Lets an empty tree hold its first `keys` keys, with `bytes` bytes in all, in the arena. */
bool sd_tree_borrow(sd_tree *tree, sd_arena *arena, size_t keys, size_t bytes);
void sd_tree_free(sd_tree *tree);
size_t sd_tree_memory(const sd_tree *tree);

/* Gives up the room to grow, and most roots. False: out of memory, and the tree is still whole. */
bool sd_tree_shrink(sd_tree *tree);

uint32_t sd_tree_find(const sd_tree *tree, const sd_key *key); /* 0: not there */
uint32_t sd_tree_add(sd_tree *tree, const sd_key *key);   /* old or new number; 0: out of memory */
sd_key sd_tree_key(const sd_tree *tree, uint32_t number); /* valid until the next addition */

/* A rank for the bytes. It follows their order. */
sd_key sd_key_in_order(const void *bytes, size_t size);
/* A rank that spreads the bytes well, for an unordered tree. */
sd_key sd_key_hashed(const void *bytes, size_t size);

SD_INLINE uint32_t sd_tree_root_of(const sd_tree *tree, uint64_t rank)
{
    return (uint32_t)(sd_scatter(rank ^ rank >> 29) >> 32) & tree->root_mask;
}

/* The number of a key without bytes if it is at its root, as most are; else 0. */
SD_INLINE uint32_t sd_tree_peek(const sd_tree *tree, uint64_t rank)
{
    if (tree->count == 0)
        return 0;
    uint32_t root = ((const uint32_t *)tree->roots.data)[sd_tree_root_of(tree, rank)];
    const sd_node *node = (const sd_node *)tree->nodes.data + root;
    return node->rank == rank && node->size == 0 ? root : 0;
}

/* An AVL tree of 2^32 nodes is at most 46 high. */
enum { SD_TREE_HEIGHT = 48 };

/* A position in an ordered tree. All zeros is the one before the first key. */
typedef struct sd_tree_cursor {
    uint32_t above[SD_TREE_HEIGHT];
    int depth;
    uint32_t current;
} sd_tree_cursor;

uint32_t sd_tree_next(const sd_tree *tree, sd_tree_cursor *cursor); /* 0 at the end */

#endif
