/* As Jonker and Volgenant (1987), with amounts. Each sink has a price, which is 0 while it has
 * room. The invariant: a source ships only where cost plus price is least for it. So Dijkstra's
 * search meets no negative step, and ends at the first sink with room. */
#include "records/paths.h"

#include <math.h>

#include "core/sort.h"

#define NONE UINT32_MAX

enum { NANOSECONDS_AN_ARC = 5 };

typedef struct sink {
    double price; /* infinite once it is left out */
    double distance;
    uint32_t search; /* the last that reached it: `distance` and the two below are of that one */
    uint32_t arc, instead_of; /* the way here, and the shipment that gives way or NONE */
    uint32_t room, first_shipment;
} sink;

typedef struct waiting {
    double distance;
    uint32_t sink;
} waiting;

typedef struct solver {
    const sd_network *network;
    bool is_free; /* every arc costs nothing */
    sd_worker *worker;
    sink *sinks;
    uint32_t *supply, *last_search; /* by source */
    sd_shipments shipments;
    uint32_t first_spare; /* of the shipments that have been emptied */
    uint32_t search;
    uint32_t *settled; /* full sinks, nearest first; the last are at `level` */
    size_t settled_count;
    double level;
    sd_buffer heap; /* waiting */
    size_t heap_count;
    uint32_t goal; /* the nearest sink with room so far */
    double goal_distance;
} solver;

SD_INLINE sd_shipment *shipment_at(const solver *s, uint32_t number)
{
    return (sd_shipment *)s->shipments.items.data + number;
}

SD_INLINE double cost_of(const solver *s, size_t arc)
{
    return s->is_free ? 0 : s->network->costs[arc];
}

static void add_shipment(solver *s, uint32_t source, size_t arc, uint32_t amount)
{
    uint32_t number = s->first_spare, head = s->network->heads[arc];
    if (number != NONE) {
        s->first_spare = shipment_at(s, number)->next;
    } else if (sd_buffer_reserve(&s->shipments.items, s->shipments.count + 1,
                                 sizeof(sd_shipment))) {
        number = (uint32_t)s->shipments.count++;
    } else {
        s->worker->arena.failed = true;
        return;
    }
    *shipment_at(s, number) =
        (sd_shipment){source, head, amount, s->sinks[head].first_shipment, cost_of(s, arc)};
    s->sinks[head].first_shipment = number;
}

/* To the sinks with room that cost a source no more than `least`, its least cost plus price. */
static void ship_directly(solver *s, uint32_t source, double least)
{
    const sd_network *network = s->network;
    for (size_t arc = network->starts[source];
         arc < network->starts[source + 1] && s->supply[source] > 0; arc++) {
        sink *to = &s->sinks[network->heads[arc]];
        if (cost_of(s, arc) > least || to->room == 0)
            continue;
        uint32_t amount = (uint32_t)sd_min(s->supply[source], to->room);
        add_shipment(s, source, arc, amount);
        s->supply[source] -= amount;
        to->room -= amount;
    }
}

static bool is_farther(const void *first, const void *second)
{
    const waiting *x = first, *y = second;
    return x->distance != y->distance ? x->distance > y->distance : x->sink > y->sink;
}

static void wait_for(solver *s, waiting added)
{
    if (sd_buffer_reserve(&s->heap, s->heap_count + 1, sizeof added)) {
        ((waiting *)s->heap.data)[s->heap_count] = added;
        sd_sift_up(s->heap.data, s->heap_count++, sizeof added, is_farther);
    } else {
        s->worker->arena.failed = true;
    }
}

/* Tries a source's arcs. The distance to a sink is `base`, plus the cost and the price. */
static void try_arcs(solver *s, uint32_t source, double base, uint32_t instead_of)
{
    const sd_network *network = s->network;
    uint32_t arc = network->starts[source], end = network->starts[source + 1];
    s->last_search[source] = s->search;
    sd_spend(s->worker, (uint64_t)(end - arc + 1) * NANOSECONDS_AN_ARC);
    for (; arc < end; arc++) {
        double distance = base + cost_of(s, arc);
        if (distance >= s->goal_distance)
            continue;
        uint32_t head = network->heads[arc];
        sink *to = &s->sinks[head];
        distance = sd_fmax(distance + to->price, s->level); /* against rounding */
        if (distance >= s->goal_distance || (to->search == s->search && distance >= to->distance))
            continue;
        to->search = s->search;
        to->distance = distance;
        to->arc = arc;
        to->instead_of = instead_of;
        if (to->room > 0) {
            s->goal = head;
            s->goal_distance = distance;
        } else if (distance == s->level) {
            s->settled[s->settled_count++] = head;
        } else {
            wait_for(s, (waiting){distance, head});
        }
    }
}

/* False if no full sink is left that is nearer than the goal. */
static bool settle_nearest(solver *s)
{
    const waiting *heap = s->heap.data;
    while (s->heap_count > 0 && heap[0].distance < s->goal_distance) {
        waiting nearest = heap[0];
        sd_pop_heap(s->heap.data, s->heap_count--, sizeof nearest, is_farther);
        if (nearest.distance == s->sinks[nearest.sink].distance) {
            s->level = nearest.distance;
            s->settled[s->settled_count++] = nearest.sink;
            return true;
        }
    }
    return false;
}

/* Tries the sources that ship to a full sink, and drops its emptied shipments on the way. */
static void try_shippers(solver *s, sink *full)
{
    for (uint32_t *link = &full->first_shipment; *link != NONE && s->goal_distance > s->level;) {
        uint32_t number = *link;
        sd_shipment *shipment = shipment_at(s, number);
        if (shipment->amount == 0) {
            *link = shipment->next;
            shipment->next = s->first_spare;
            s->first_spare = number;
            continue;
        }
        if (s->last_search[shipment->source] != s->search)
            try_arcs(s, shipment->source, full->distance - full->price - shipment->cost, number);
        link = &shipment->next;
    }
}

static bool find_path(solver *s, uint32_t source)
{
    s->search++;
    s->settled_count = s->heap_count = 0;
    s->level = 0;
    s->goal_distance = INFINITY;
    try_arcs(s, source, 0, NONE);
    for (size_t next = 0; s->goal_distance > s->level && sd_spend(s->worker, NANOSECONDS_AN_ARC) &&
                          (next < s->settled_count || settle_nearest(s));
         next++)
        try_shippers(s, &s->sinks[s->settled[next]]);
    return s->goal_distance < INFINITY;
}

static void ship_along_path(solver *s, uint32_t source)
{
    for (size_t i = 0; i < s->settled_count; i++) {
        sink *passed = &s->sinks[s->settled[i]];
        passed->price += s->goal_distance - passed->distance;
    }
    sink *goal = &s->sinks[s->goal];
    uint32_t amount = (uint32_t)sd_min(s->supply[source], goal->room);
    for (const sink *at = goal; at->instead_of != NONE;) {
        const sd_shipment *moved = shipment_at(s, at->instead_of);
        amount = (uint32_t)sd_min(amount, moved->amount);
        at = &s->sinks[moved->sink];
    }
    s->supply[source] -= amount;
    goal->room -= amount;
    const sink *at = goal;
    for (; at->instead_of != NONE; at = &s->sinks[shipment_at(s, at->instead_of)->sink]) {
        shipment_at(s, at->instead_of)->amount -= amount;
        add_shipment(s, shipment_at(s, at->instead_of)->source, at->arc, amount);
    }
    add_shipment(s, source, at->arc, amount);
}

/* What a search has reached in vain, no later one need enter. */
static void leave_out_reached(solver *s)
{
    for (size_t i = 0; i < s->settled_count; i++)
        s->sinks[s->settled[i]].price = INFINITY;
}

static bool start(solver *s)
{
    const sd_network *network = s->network;
    sd_arena *arena = &s->worker->arena;
    s->sinks = sd_take(arena, network->sinks, sizeof *s->sinks);
    s->settled = sd_take(arena, network->sinks, sizeof *s->settled);
    s->supply = sd_take(arena, network->sources, sizeof *s->supply);
    s->last_search = sd_take_zeroed(arena, network->sources, sizeof *s->last_search);
    s->first_spare = NONE;
    if (!s->sinks || !s->settled || !s->supply || !s->last_search)
        return false;
    memcpy(s->supply, network->supply, network->sources * sizeof *s->supply);
    for (size_t i = 0; i < network->sinks; i++)
        s->sinks[i] = (sink){.price = network->room[i] > 0 ? 0 : INFINITY,
                             .room = network->room[i],
                             .first_shipment = NONE};
    return true;
}

static double least_cost(const solver *s, size_t source)
{
    const sd_network *network = s->network;
    double least = INFINITY;
    for (size_t arc = network->starts[source]; arc < network->starts[source + 1]; arc++)
        if (cost_of(s, arc) < least && network->room[network->heads[arc]] > 0)
            least = cost_of(s, arc);
    return least;
}

static sd_status solve(solver *s)
{
    if (!start(s))
        return SD_ERROR_MEMORY;
    size_t sources = s->network->sources;
    for (uint32_t source = 0; source < sources && sd_spend(s->worker, NANOSECONDS_AN_ARC); source++)
        if (s->supply[source] > 0)
            ship_directly(s, source, least_cost(s, source));
    for (uint32_t source = 0; source < sources; source++) {
        while (s->supply[source] > 0) {
            bool is_found = find_path(s, source);
            SD_TRY(sd_worker_status(s->worker));
            if (!is_found) {
                leave_out_reached(s);
                break;
            }
            ship_along_path(s, source);
            ship_directly(s, source, s->goal_distance);
        }
    }
    return sd_worker_status(s->worker);
}

static void finish(solver *s, sd_arena_mark mark)
{
    sd_buffer_free(&s->heap);
    sd_buffer_free(&s->shipments.items);
    sd_rewind(&s->worker->arena, mark);
}

sd_status sd_find_crowding(const sd_network *network, sd_worker *worker, const sd_crowding *out)
{
    solver s = {.network = network, .is_free = true, .worker = worker};
    sd_arena_mark mark = sd_mark(&worker->arena);
    sd_status status = solve(&s);
    for (size_t i = 0; status == SD_OK && i < network->sinks; i++)
        out->sinks[i] = s.sinks[i].price == INFINITY;
    for (size_t i = 0; status == SD_OK && i < network->sources; i++)
        out->sources[i] = s.supply[i] > 0;
    for (uint32_t i = 0; status == SD_OK && i < s.shipments.count; i++) {
        const sd_shipment *shipment = shipment_at(&s, i);
        out->sources[shipment->source] |= shipment->amount > 0 && out->sinks[shipment->sink];
    }
    finish(&s, mark);
    return status;
}

sd_status sd_ship_all(const sd_network *network, sd_worker *worker, sd_shipments *out)
{
    solver s = {.network = network, .worker = worker};
    sd_arena_mark mark = sd_mark(&worker->arena);
    sd_status status = solve(&s);
    if (status == SD_OK &&
        !sd_buffer_reserve(&out->items, out->count + s.shipments.count, sizeof(sd_shipment)))
        status = SD_ERROR_MEMORY;
    for (uint32_t i = 0; status == SD_OK && i < s.shipments.count; i++)
        if (shipment_at(&s, i)->amount > 0)
            ((sd_shipment *)out->items.data)[out->count++] = *shipment_at(&s, i);
    finish(&s, mark);
    return status;
}
