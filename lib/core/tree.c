#include "core/tree.h"

#include <string.h>

#include "core/status.h"

enum { ROOTS_PER_KEY = 2, FEWEST_ROOTS = 16, MOST_ROOTS = 1 << 28 };

sd_key sd_key_in_order(const void *bytes, size_t size)
{
    uint64_t rank = 0;
    for (size_t i = 0; i < sizeof rank; i++)
        rank = rank << 8 | (i < size ? ((const unsigned char *)bytes)[i] : 0);
    return (sd_key){rank, bytes, size, 0};
}

sd_key sd_key_hashed(const void *bytes, size_t size)
{
    uint64_t rank = size;
    for (size_t i = 0; i < size; i++)
        rank = sd_scatter(rank) + ((const unsigned char *)bytes)[i];
    return (sd_key){rank, bytes, size, 0};
}

sd_key sd_tree_key(const sd_tree *tree, uint32_t number)
{
    const sd_node *node = (const sd_node *)tree->nodes.data + number;
    const char *bytes = node->size > 0 ? (const char *)tree->bytes.data + node->bytes_at : "";
    return (sd_key){node->rank, bytes, node->size, 0};
}

SD_INLINE int compare(const sd_tree *tree, const sd_key *key, const sd_node *node)
{
    if (key->rank != node->rank)
        return key->rank > node->rank ? 1 : -1;
    size_t shared = sd_min(key->size, node->size);
    int order = 0;
    if (shared > 0)
        order = memcmp(key->bytes, (const char *)tree->bytes.data + node->bytes_at, shared);
    return order != 0 ? order : (key->size > node->size) - (key->size < node->size);
}

SD_INLINE uint32_t *root_link(const sd_tree *tree, uint64_t rank)
{
    return (uint32_t *)tree->roots.data + sd_tree_root_of(tree, rank);
}

uint32_t sd_tree_find(const sd_tree *tree, const sd_key *key)
{
    const sd_node *nodes = tree->nodes.data;
    uint32_t at = tree->count > 0 ? *root_link(tree, key->rank) : 0;
    while (at != 0) {
        int order = compare(tree, key, &nodes[at]);
        if (order == 0)
            break;
        at = nodes[at].child[order > 0];
    }
    return at;
}

/* Lifts the child on `side` above the node that *link names. */
static void rotate(sd_node *nodes, uint32_t *link, int side)
{
    uint32_t top = *link, lifted = nodes[top].child[side];
    nodes[top].child[side] = nodes[lifted].child[!side];
    nodes[lifted].child[!side] = top;
    *link = lifted;
}

/* Repairs a node whose subtree on `side` has become two higher than the other. */
static void rebalance(sd_node *nodes, uint32_t *link, int side)
{
    int lean = side ? 1 : -1;
    sd_node *top = &nodes[*link], *child = &nodes[top->child[side]];
    if (child->balance == lean) {
        top->balance = child->balance = 0;
    } else {
        sd_node *inner = &nodes[child->child[!side]];
        top->balance = inner->balance == lean ? -lean : 0;
        child->balance = inner->balance == -lean ? lean : 0;
        inner->balance = 0;
        rotate(nodes, &top->child[side], !side);
    }
    rotate(nodes, link, side);
}

/* Hangs a node in its tree, which does not hold its key yet. */
SD_INLINE void attach(sd_tree *tree, uint32_t number, const sd_key *key)
{
    sd_node *nodes = tree->nodes.data;
    uint32_t *path[SD_TREE_HEIGHT];
    int sides[SD_TREE_HEIGHT];
    int depth = 0;
    uint32_t *link = root_link(tree, key->rank);
    for (; *link != 0; depth++) {
        path[depth] = link;
        sides[depth] = compare(tree, key, &nodes[*link]) > 0;
        link = &nodes[*link].child[sides[depth]];
    }
    nodes[number].child[0] = nodes[number].child[1] = 0;
    nodes[number].balance = 0;
    *link = number;
    while (depth-- > 0) {
        int balance = nodes[*path[depth]].balance += sides[depth] ? 1 : -1;
        if (balance == 2 || balance == -2)
            rebalance(nodes, path[depth], sides[depth]);
        if (balance != 1 && balance != -1)
            break;
    }
}

static size_t roots_for(const sd_tree *tree, size_t keys)
{
    size_t roots = FEWEST_ROOTS;
    while (roots / ROOTS_PER_KEY < keys && roots < MOST_ROOTS)
        roots *= 2;
    return tree->ordered ? 1 : roots;
}

static void replant(sd_tree *tree, size_t roots)
{
    memset(tree->roots.data, 0, roots * sizeof(uint32_t));
    memset(tree->nodes.data, 0, sizeof(sd_node)); /* sd_tree_peek reads node 0 */
    tree->root_mask = (uint32_t)(roots - 1);
    for (uint32_t number = 1; number <= tree->count; number++) {
        sd_key key = sd_tree_key(tree, number);
        attach(tree, number, &key);
    }
}

bool sd_tree_borrow(sd_tree *tree, sd_arena *arena, size_t keys, size_t bytes)
{
    size_t roots = roots_for(tree, keys);
    tree->nodes.bytes = (keys + 1) * sizeof(sd_node);
    tree->roots.bytes = roots * sizeof(uint32_t);
    tree->bytes.bytes = bytes;
    tree->nodes.data = sd_take(arena, tree->nodes.bytes, 1);
    tree->roots.data = sd_take(arena, tree->roots.bytes, 1);
    tree->bytes.data = sd_take(arena, bytes, 1);
    if (!tree->nodes.data || !tree->roots.data || !tree->bytes.data)
        return false;
    replant(tree, roots);
    return true;
}

SD_INLINE bool make_room(sd_tree *tree)
{
    if (tree->count >= INT32_MAX)
        return sd_fail(false, "out of memory: more than 2^31 distinct symbols or q-grams");
    size_t keys = (size_t)tree->count + 1;
    if (!sd_buffer_reserve(&tree->nodes, keys + 1, sizeof(sd_node)))
        return false;
    size_t roots = (size_t)tree->root_mask + 1;
    if (tree->roots.data && (tree->ordered || keys <= roots / ROOTS_PER_KEY || roots == MOST_ROOTS))
        return true;
    roots = roots_for(tree, keys);
    if (!sd_buffer_reserve(&tree->roots, roots, sizeof(uint32_t)))
        return false;
    replant(tree, roots);
    return true;
}

/* Consecutive q-grams share their bytes, so that memory does not grow with q. */
static bool store_bytes(sd_tree *tree, const sd_key *key)
{
    if (!sd_buffer_reserve(&tree->bytes, tree->bytes_used + key->size, 1))
        return false;
    char *end = (char *)tree->bytes.data + tree->bytes_used;
    size_t shared = key->overlap;
    if (shared > tree->bytes_used || memcmp(end - shared, key->bytes, shared) != 0)
        shared = 0;
    memcpy(end, (const char *)key->bytes + shared, key->size - shared);
    tree->bytes_used += key->size - shared;
    return true;
}

uint32_t sd_tree_add(sd_tree *tree, const sd_key *key)
{
    uint32_t number = sd_tree_find(tree, key);
    if (number != 0)
        return number;
    if (!make_room(tree) || (key->size > 0 && !store_bytes(tree, key)))
        return 0;
    number = ++tree->count;
    ((sd_node *)tree->nodes.data)[number] = (sd_node){
        .rank = key->rank, .bytes_at = tree->bytes_used - key->size, .size = (uint32_t)key->size};
    attach(tree, number, key);
    return number;
}

uint32_t sd_tree_next(const sd_tree *tree, sd_tree_cursor *cursor)
{
    if (tree->count == 0)
        return 0;
    const sd_node *nodes = tree->nodes.data;
    uint32_t at = cursor->current ? nodes[cursor->current].child[1] : *root_link(tree, 0);
    for (; at != 0; at = nodes[at].child[0])
        cursor->above[cursor->depth++] = at;
    if (cursor->depth == 0)
        return 0;
    return cursor->current = cursor->above[--cursor->depth];
}

bool sd_tree_shrink(sd_tree *tree)
{
    if (tree->count == 0)
        return true;
    size_t roots = sd_min(roots_for(tree, tree->count / 8), (size_t)tree->root_mask + 1);
    replant(tree, roots);
    return sd_buffer_shrink(&tree->nodes, ((size_t)tree->count + 1) * sizeof(sd_node)) &&
           sd_buffer_shrink(&tree->roots, roots * sizeof(uint32_t)) &&
           sd_buffer_shrink(&tree->bytes, tree->bytes_used);
}

size_t sd_tree_memory(const sd_tree *tree)
{
    return tree->nodes.bytes + tree->roots.bytes + tree->bytes.bytes;
}

void sd_tree_free(sd_tree *tree)
{
    sd_buffer_free(&tree->nodes);
    sd_buffer_free(&tree->roots);
    sd_buffer_free(&tree->bytes);
    *tree = (sd_tree){.ordered = tree->ordered};
}
