/* The Hungarian method with many trees at once (Mehlhorn and Schäfer, 2002), from both sides.
 *
 * Each source with something left and each sink with room is a root, so there is a forest for
 * either side. A tree grows from an outer node, which is of its root's side, along any arc to an
 * inner one, and from there along the flows to outer ones. Where two forests meet, as much as can
 * be is shipped from root to root, and what then hangs by nothing is felled. The forests take turns
 * by their work: one alone would cross most of a large network again for each pair.
 *
 * Every node has a dual. In a forest it moves with that forest's clock: up if the node is outer,
 * and down if it is inner. The invariant: no arc costs less than the duals of its ends, and one
 * with a flow or in a tree costs just that. A root's dual is its clock. */
#include "records/transport.h"

#include "records/heap.h"

#define NONE UINT32_MAX
#define UNLISTED (UINT32_MAX - 1)

enum { SOURCES, SINKS, MEETINGS, NANOSECONDS_A_LINK = 10 };

typedef enum role { LOOSE, OUTER, INNER } role;

/* An arc as one of its ends sees it. The sources' links come first, and have the arcs' numbers. */
typedef struct link {
    double cost;
    uint32_t node, twin;
} link;

/* The sources, and then the sinks. */
typedef struct node {
    double dual; /* in a forest, as it would be with that clock at 0 */
    /* No arc from an outer node gets tight before this time, when `due_link` may. For a loose node
     * it is on that forest's clock, for an outer one on the sum of both, and for an inner one
     * never. */
    double due;
    uint32_t due_link;
    role role;
} node;

typedef struct branch {
    uint32_t left;                      /* to ship, or to take */
    uint32_t parent_link;               /* NONE for a root */
    uint32_t first_child, next_sibling; /* of an outer node, and of an inner one */
    uint32_t first_flow;                /* of a list of links, whose flows may have ended since */
    uint32_t cursor;                    /* the link at which look_around stopped */
} branch;

typedef struct solver {
    const sd_network *network;
    sd_worker *worker;
    node *nodes;
    branch *branches;
    uint32_t *starts; /* of each node's links */
    link *links;
    uint32_t *flows;     /* by arc */
    uint32_t *next_flow; /* by link */
    sd_heap heaps[3];    /* of the loose nodes that each forest will reach, and of the meetings */
    double clocks[2];
    uint64_t work[2];
    uint32_t *felled;
    size_t felled_count;
} solver;

SD_INLINE int side_of(const solver *s, uint32_t at)
{
    return at >= s->network->sources;
}

SD_INLINE uint32_t *flow_on(const solver *s, uint32_t link_number)
{
    return &s->flows[sd_min(link_number, s->links[link_number].twin)];
}

SD_INLINE uint32_t parent_of(const solver *s, uint32_t at)
{
    return s->links[s->branches[at].parent_link].node;
}

static void spend(solver *s, int forest, size_t links)
{
    s->work[forest] += links + 1;
    sd_spend(s->worker, (links + 1) * (uint64_t)NANOSECONDS_A_LINK);
}

/* ---- When arcs get tight ---- */

SD_INLINE sd_heap *heap_of(solver *s, uint32_t at)
{
    return &s->heaps[s->nodes[at].role == OUTER ? MEETINGS : !side_of(s, at)];
}

/* On the clock of the node's due time. */
SD_INLINE double now_for(const solver *s, uint32_t at)
{
    return s->nodes[at].role == OUTER ? s->clocks[SOURCES] + s->clocks[SINKS]
                                      : s->clocks[!side_of(s, at)];
}

SD_INLINE double tight_at(double cost, const node *outer, const node *other)
{
    return cost - outer->dual - other->dual;
}

static void expect(solver *s, uint32_t at, uint32_t link_number, double time)
{
    s->nodes[at].due = time;
    s->nodes[at].due_link = link_number;
    sd_heap_set(heap_of(s, at), at, sd_fmax(time, now_for(s, at)));
}

/* Finds the arc that will get tight first. It looks on from where it last stopped, so that a node
 * with thousands of equal arcs does not pass the spent ones again and again. */
static void look_around(solver *s, uint32_t at)
{
    node *own = &s->nodes[at];
    uint32_t start = s->starts[at], end = s->starts[at + 1], best = NONE, seen = 0;
    uint32_t *cursor = &s->branches[at].cursor;
    own->due = INFINITY;
    for (double now = now_for(s, at); seen < end - start && own->due > now; seen++) {
        const link *arc = &s->links[*cursor];
        const node *other = &s->nodes[arc->node];
        if (other->role == OUTER && tight_at(arc->cost, other, own) < own->due) {
            own->due = tight_at(arc->cost, other, own);
            best = *cursor;
        }
        *cursor = *cursor + 1 < end ? *cursor + 1 : start;
    }
    if (best != NONE)
        expect(s, at, best, own->due);
    else
        sd_heap_remove(heap_of(s, at), at);
    sd_spend(s->worker, (uint64_t)seen * NANOSECONDS_A_LINK);
}

/* The node at the other end may have been felled since. */
static bool is_still_due(const solver *s, uint32_t at)
{
    const node *own = &s->nodes[at];
    const link *arc = &s->links[own->due_link];
    const node *other = &s->nodes[arc->node];
    return other->role == OUTER && tight_at(arc->cost, other, own) <= own->due;
}

/* ---- Growing ---- */

static void add_outer(solver *s, uint32_t at, uint32_t parent_link)
{
    node *own = &s->nodes[at];
    sd_heap_remove(heap_of(s, at), at);
    *own = (node){own->dual - s->clocks[side_of(s, at)], INFINITY, NONE, OUTER};
    s->branches[at].parent_link = parent_link;
    s->branches[at].first_child = NONE;
    for (const link *arc = s->links + s->starts[at]; arc < s->links + s->starts[at + 1]; arc++) {
        double time = tight_at(arc->cost, own, &s->nodes[arc->node]);
        if (time < s->nodes[arc->node].due)
            expect(s, arc->node, arc->twin, time);
    }
    spend(s, side_of(s, at), s->starts[at + 1] - s->starts[at]);
}

static void add_inner(solver *s, uint32_t at)
{
    node *own = &s->nodes[at];
    branch *twig = &s->branches[at];
    sd_heap_remove(heap_of(s, at), at);
    twig->parent_link = own->due_link;
    *own = (node){own->dual + s->clocks[!side_of(s, at)], -INFINITY, NONE, INNER};
    twig->next_sibling = s->branches[parent_of(s, at)].first_child;
    s->branches[parent_of(s, at)].first_child = at;
    for (uint32_t *next = &twig->first_flow, number; (number = *next) != NONE;) {
        if (*flow_on(s, number) == 0) {
            *next = s->next_flow[number];
            s->next_flow[number] = UNLISTED;
            continue;
        }
        if (s->nodes[s->links[number].node].role == LOOSE)
            add_outer(s, s->links[number].node, s->links[number].twin);
        next = &s->next_flow[number];
    }
}

/* ---- Felling ---- */

static void loosen(solver *s, uint32_t at)
{
    node *own = &s->nodes[at];
    sd_heap_remove(&s->heaps[MEETINGS], at);
    own->dual += own->role == OUTER ? s->clocks[side_of(s, at)] : -s->clocks[!side_of(s, at)];
    own->role = LOOSE;
    s->felled[s->felled_count++] = at;
}

/* Loosens an outer node, and all that hangs by it. */
static void fell(solver *s, uint32_t top)
{
    size_t next = s->felled_count;
    for (loosen(s, top); next < s->felled_count; next++) {
        uint32_t at = s->felled[next];
        if (side_of(s, at) == side_of(s, top)) {
            for (uint32_t child = s->branches[at].first_child; child != NONE;
                 child = s->branches[child].next_sibling)
                loosen(s, child);
            continue;
        }
        for (uint32_t number = s->branches[at].first_flow; number != NONE;
             number = s->next_flow[number]) {
            const link *arc = &s->links[number];
            if (s->nodes[arc->node].role == OUTER &&
                s->branches[arc->node].parent_link == arc->twin)
                loosen(s, arc->node);
        }
    }
}

/* A node of several rows may have another flow to hang by. */
static void hang_again(solver *s, uint32_t at)
{
    for (uint32_t number = s->branches[at].first_flow; number != NONE;
         number = s->next_flow[number]) {
        if (s->nodes[s->links[number].node].role == INNER && *flow_on(s, number) > 0) {
            add_outer(s, at, number);
            return;
        }
    }
}

/* ---- Shipping ---- */

static void list_flow(solver *s, uint32_t number)
{
    uint32_t *first = &s->branches[s->links[s->links[number].twin].node].first_flow;
    if (s->next_flow[number] == UNLISTED) {
        s->next_flow[number] = *first;
        *first = number;
    }
}

static void add_flow(solver *s, uint32_t number, uint32_t amount)
{
    *flow_on(s, number) += amount;
    list_flow(s, number);
    list_flow(s, s->links[number].twin);
}

/* What an outer node can pass on: the flow by which it hangs, or what a root has left. */
static uint32_t *held_by(const solver *s, uint32_t at)
{
    branch *twig = &s->branches[at];
    return twig->parent_link == NONE ? &twig->left : flow_on(s, twig->parent_link);
}

static size_t most_from_root(const solver *s, uint32_t at)
{
    size_t amount = *held_by(s, at);
    while (s->branches[at].parent_link != NONE) {
        at = parent_of(s, parent_of(s, at));
        amount = sd_min(amount, *held_by(s, at));
    }
    return amount;
}

static void ship_from_root(solver *s, uint32_t at, uint32_t amount)
{
    uint32_t highest_spent = NONE;
    for (;; at = parent_of(s, parent_of(s, at))) {
        if ((*held_by(s, at) -= amount) == 0)
            highest_spent = at;
        if (s->branches[at].parent_link == NONE)
            break;
        add_flow(s, s->branches[parent_of(s, at)].parent_link, amount);
    }
    if (highest_spent != NONE)
        fell(s, highest_spent);
}

static void meet(solver *s, uint32_t at)
{
    uint32_t number = s->nodes[at].due_link, other = s->links[number].node;
    uint32_t amount = (uint32_t)sd_min(most_from_root(s, at), most_from_root(s, other));
    s->felled_count = 0;
    ship_from_root(s, at, amount);
    ship_from_root(s, other, amount);
    add_flow(s, number, amount);
    if (s->nodes[at].role == OUTER)
        look_around(s, at);
    for (size_t i = 0; i < s->felled_count; i++)
        look_around(s, s->felled[i]);
    for (size_t i = 0; i < s->felled_count; i++)
        hang_again(s, s->felled[i]);
}

/* ---- The whole ---- */

/* Moves one clock on to its next event. False if that forest can neither grow nor meet the other.
 */
static bool advance(solver *s)
{
    int forest = s->work[SINKS] < s->work[SOURCES];
    double growth = sd_heap_top_time(&s->heaps[forest]),
           meeting = sd_heap_top_time(&s->heaps[MEETINGS]) - s->clocks[!forest];
    if (growth == INFINITY && meeting == INFINITY)
        return false;
    s->clocks[forest] = sd_fmax(s->clocks[forest], sd_fmin(growth, meeting));
    uint32_t at = sd_heap_top_item(&s->heaps[meeting <= growth ? MEETINGS : forest]);
    if (!is_still_due(s, at))
        look_around(s, at);
    else if (meeting <= growth)
        meet(s, at);
    else
        add_inner(s, at);
    return true;
}

static void link_nodes(solver *s)
{
    const sd_network *network = s->network;
    uint32_t arcs = network->starts[network->sources], *sink_starts = s->starts + network->sources;
    memcpy(s->starts, network->starts, (network->sources + 1) * sizeof *s->starts);
    sink_starts[1] = arcs;
    for (size_t arc = 0; arc < arcs; arc++)
        sink_starts[network->heads[arc] + 2]++;
    for (size_t sink = 0; sink < network->sinks; sink++)
        sink_starts[sink + 2] += sink_starts[sink + 1];
    for (uint32_t source = 0; source < network->sources; source++) {
        for (uint32_t arc = network->starts[source]; arc < network->starts[source + 1]; arc++) {
            uint32_t sink = network->heads[arc], twin = sink_starts[sink + 1]++;
            s->links[arc] = (link){network->costs[arc], (uint32_t)network->sources + sink, twin};
            s->links[twin] = (link){network->costs[arc], source, arc};
            s->next_flow[arc] = s->next_flow[twin] = UNLISTED;
        }
    }
}

static void plant_roots(solver *s)
{
    const sd_network *network = s->network;
    for (uint32_t at = 0; at < network->sources + network->sinks; at++) {
        uint32_t left = side_of(s, at) ? network->room[at - network->sources] : network->supply[at];
        s->nodes[at] = (node){.role = OUTER};
        s->branches[at] = (branch){left, NONE, NONE, NONE, NONE, s->starts[at]};
    }
    for (uint32_t at = 0; at < network->sources + network->sinks; at++) {
        s->nodes[at].due = INFINITY;
        if (side_of(s, at) == SOURCES)
            look_around(s, at);
    }
}

static bool take_memory(solver *s, sd_arena *arena)
{
    const sd_network *network = s->network;
    size_t nodes = network->sources + network->sinks,
           links = 2 * (size_t)network->starts[network->sources];
    s->nodes = sd_take(arena, nodes, sizeof *s->nodes);
    s->branches = sd_take(arena, nodes, sizeof *s->branches);
    s->felled = sd_take(arena, nodes, sizeof *s->felled);
    s->starts = sd_take_zeroed(arena, nodes + 2, sizeof *s->starts);
    s->links = sd_take(arena, links, sizeof *s->links);
    s->next_flow = sd_take(arena, links, sizeof *s->next_flow);
    for (size_t i = 0; i < SD_COUNT_OF(s->heaps); i++)
        sd_start_heap(&s->heaps[i], nodes, arena);
    return !arena->failed;
}

sd_status sd_transport(const sd_network *network, sd_worker *worker, uint32_t *flows)
{
    solver s = {.network = network, .worker = worker};
    s.flows = flows;
    sd_arena memory = {.exact = true};
    if (take_memory(&s, &memory)) {
        link_nodes(&s);
        plant_roots(&s);
        while (sd_spend(worker, NANOSECONDS_A_LINK) && advance(&s))
            ;
    } else {
        worker->arena.failed = true;
    }
    sd_arena_free(&memory);
    return sd_worker_status(worker);
}
