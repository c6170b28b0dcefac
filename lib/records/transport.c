/* The Hungarian method, with a tree for each source that has something left, all growing at once
 * (Mehlhorn and Schäfer, 2002). A tree goes from a source along any arc, and from a full sink back
 * along a flow. When it reaches a sink with room, it ships along that path, and only what then
 * hangs by nothing is felled. One search for each source would cross most of a large network each
 * time.
 *
 * Sinks have a price and sources a worth, which rise with the time while they are in a tree. The
 * invariant: no arc's cost plus price is below its source's worth, and it is equal to that on every
 * arc with a flow or in a tree. A sink with room has the price 0, and a root's worth is the time.
 */
#include "records/transport.h"

#include <math.h>

#include "records/agenda.h"

#define NONE UINT32_MAX
#define UNLISTED (UINT32_MAX - 1)
#define AFTER_THOSE_WITH_ROOM 0x80000000U

enum { NANOSECONDS_AN_ARC = 10 };

typedef struct source {
    double worth; /* in a tree, less the time */
    uint32_t supply;
    uint32_t parent_flow; /* the arc by which it hangs; NONE for a root */
    uint32_t first_child;
    bool is_in_tree;
} source;

typedef struct sink {
    double price; /* in a tree, less the time */
    /* Outside the trees, none reaches it before this time, when `parent_arc` may. In a tree it is
     * minus infinity. */
    double due;
    uint32_t room;
    uint32_t parent_arc, next_sibling;
    uint32_t first_flow; /* of a list of arcs, whose flows may have ended since */
} sink;

typedef struct incoming {
    uint32_t source, arc;
} incoming;

typedef struct solver {
    const sd_network *network;
    sd_worker *worker;
    source *sources;
    sink *sinks;
    uint32_t *flows, *tails, *next_flow; /* by arc */
    incoming *incoming;                  /* by sink */
    uint32_t *incoming_starts;
    uint32_t *cursors; /* by sink: where to start looking among its arcs */
    uint32_t *felled_sources, *felled_sinks;
    sd_agenda agenda;
    double now;
    uint32_t turn;
} solver;

SD_INLINE double time_of(const solver *s, const source *from, size_t arc, const sink *to)
{
    return sd_fmax(s->network->costs[arc] + to->price - from->worth, s->now);
}

/* Ties are taken in order of arrival, so that the trees grow evenly. */
static void expect(solver *s, uint32_t head, uint32_t arc, double time)
{
    sink *to = &s->sinks[head];
    to->due = time;
    to->parent_arc = arc;
    uint32_t turn = s->turn++ % AFTER_THOSE_WITH_ROOM + (to->room > 0 ? 0 : AFTER_THOSE_WITH_ROOM);
    sd_schedule(&s->agenda, (sd_appointment){time, turn, head});
}

static void add_source(solver *s, uint32_t tail, uint32_t parent_flow)
{
    const sd_network *network = s->network;
    source *from = &s->sources[tail];
    *from = (source){from->worth - s->now, from->supply, parent_flow, NONE, true};
    for (uint32_t arc = network->starts[tail]; arc < network->starts[tail + 1]; arc++) {
        const sink *to = &s->sinks[network->heads[arc]];
        double time = time_of(s, from, arc, to);
        if (time < to->due)
            expect(s, network->heads[arc], arc, time);
    }
    sd_spend(s->worker,
             (uint64_t)(network->starts[tail + 1] - network->starts[tail]) * NANOSECONDS_AN_ARC);
}

static void add_sink(solver *s, uint32_t head)
{
    sink *full = &s->sinks[head];
    source *parent = &s->sources[s->tails[full->parent_arc]];
    full->price -= s->now;
    full->due = -INFINITY;
    full->next_sibling = parent->first_child;
    parent->first_child = head;
    for (uint32_t *link = &full->first_flow, arc; (arc = *link) != NONE;) {
        if (s->flows[arc] == 0) {
            *link = s->next_flow[arc];
            s->next_flow[arc] = UNLISTED;
            continue;
        }
        if (!s->sources[s->tails[arc]].is_in_tree)
            add_source(s, s->tails[arc], arc);
        link = &s->next_flow[arc];
    }
}

/* Finds the tree that will reach a sink first. It looks on from where it last stopped, so that a
 * sink with thousands of equal arcs does not pass the spent ones again and again. */
static void look_for_parent(solver *s, uint32_t head)
{
    sink *to = &s->sinks[head];
    const incoming *arcs = s->incoming + s->incoming_starts[head];
    uint32_t count = s->incoming_starts[head + 1] - s->incoming_starts[head];
    uint32_t at = s->cursors[head], best = NONE, seen = 0;
    to->due = INFINITY;
    for (; seen < count && to->due > s->now; seen++, at = at + 1 < count ? at + 1 : 0) {
        const source *from = &s->sources[arcs[at].source];
        double time = from->is_in_tree ? time_of(s, from, arcs[at].arc, to) : INFINITY;
        if (time < to->due) {
            to->due = time;
            best = arcs[at].arc;
        }
    }
    s->cursors[head] = at;
    if (best != NONE)
        expect(s, head, best, to->due);
    sd_spend(s->worker, (uint64_t)seen * NANOSECONDS_AN_ARC);
}

/* A source of several rows may have another flow to hang by. */
static void hang_again(solver *s, uint32_t tail)
{
    const sd_network *network = s->network;
    for (uint32_t arc = network->starts[tail]; arc < network->starts[tail + 1]; arc++) {
        if (s->flows[arc] > 0 && s->sinks[network->heads[arc]].due == -INFINITY) {
            add_source(s, tail, arc);
            return;
        }
    }
}

static void fell(solver *s, uint32_t top)
{
    size_t source_count = 0, sink_count = 0;
    s->felled_sources[source_count++] = top;
    for (size_t i = 0; i < source_count; i++) {
        source *from = &s->sources[s->felled_sources[i]];
        from->worth += s->now;
        from->is_in_tree = false;
        for (uint32_t head = from->first_child; head != NONE; head = s->sinks[head].next_sibling) {
            sink *child = &s->sinks[head];
            child->price += s->now;
            child->due = s->now;
            s->felled_sinks[sink_count++] = head;
            for (uint32_t arc = child->first_flow; arc != NONE; arc = s->next_flow[arc])
                if (s->sources[s->tails[arc]].is_in_tree &&
                    s->sources[s->tails[arc]].parent_flow == arc)
                    s->felled_sources[source_count++] = s->tails[arc];
        }
    }
    for (size_t i = 0; i < sink_count; i++)
        look_for_parent(s, s->felled_sinks[i]);
    for (size_t i = 0; i < source_count; i++)
        if (s->network->supply[s->felled_sources[i]] > 1)
            hang_again(s, s->felled_sources[i]);
}

static source *parent_of(const solver *s, const sink *child)
{
    return &s->sources[s->tails[child->parent_arc]];
}

static sink *sink_above(const solver *s, const source *child)
{
    return &s->sinks[s->network->heads[child->parent_flow]];
}

static uint32_t most_to_ship(const solver *s, const sink *goal)
{
    size_t amount = goal->room;
    const source *from = parent_of(s, goal);
    for (; from->parent_flow != NONE; from = parent_of(s, sink_above(s, from)))
        amount = sd_min(amount, s->flows[from->parent_flow]);
    return (uint32_t)sd_min(amount, from->supply);
}

/* Returns the highest source on the path that then hangs by nothing, or NONE. */
static uint32_t ship(solver *s, sink *goal)
{
    uint32_t amount = most_to_ship(s, goal), loose = NONE;
    goal->room -= amount;
    for (sink *to = goal;; to = sink_above(s, parent_of(s, to))) {
        uint32_t arc = to->parent_arc;
        s->flows[arc] += amount;
        if (s->next_flow[arc] == UNLISTED) {
            s->next_flow[arc] = to->first_flow;
            to->first_flow = arc;
        }
        source *from = parent_of(s, to);
        uint32_t *held = from->parent_flow == NONE ? &from->supply : &s->flows[from->parent_flow];
        *held -= amount;
        loose = *held == 0 ? s->tails[arc] : loose;
        if (from->parent_flow == NONE)
            return loose;
    }
}

static void reach(solver *s, uint32_t head)
{
    sink *to = &s->sinks[head];
    const source *from = parent_of(s, to);
    bool is_reached = from->is_in_tree && time_of(s, from, to->parent_arc, to) == s->now;
    if (is_reached && to->room == 0) {
        add_sink(s, head);
        return;
    }
    uint32_t loose = is_reached ? ship(s, to) : NONE;
    if (loose != NONE)
        fell(s, loose);
    look_for_parent(s, head);
}

static void list_incoming(solver *s)
{
    const sd_network *network = s->network;
    uint32_t *starts = s->incoming_starts;
    for (size_t arc = 0; arc < network->starts[network->sources]; arc++)
        starts[network->heads[arc] + 2]++;
    for (size_t head = 0; head < network->sinks; head++)
        starts[head + 2] += starts[head + 1];
    for (uint32_t tail = 0; tail < network->sources; tail++) {
        for (uint32_t arc = network->starts[tail]; arc < network->starts[tail + 1]; arc++) {
            s->incoming[starts[network->heads[arc] + 1]++] = (incoming){tail, arc};
            s->tails[arc] = tail;
            s->next_flow[arc] = UNLISTED;
        }
    }
}

static bool take_memory(solver *s, sd_arena *arena)
{
    size_t sources = s->network->sources, sinks = s->network->sinks;
    size_t arcs = s->network->starts[sources];
    s->sources = sd_take(arena, sources, sizeof *s->sources);
    s->felled_sources = sd_take(arena, sources, sizeof *s->felled_sources);
    s->sinks = sd_take(arena, sinks, sizeof *s->sinks);
    s->felled_sinks = sd_take(arena, sinks, sizeof *s->felled_sinks);
    s->cursors = sd_take_zeroed(arena, sinks, sizeof *s->cursors);
    s->incoming_starts = sd_take_zeroed(arena, sinks + 2, sizeof *s->incoming_starts);
    s->incoming = sd_take(arena, arcs, sizeof *s->incoming);
    s->tails = sd_take(arena, arcs, sizeof *s->tails);
    s->next_flow = sd_take(arena, arcs, sizeof *s->next_flow);
    return sd_start_agenda(&s->agenda, sinks, arena) && !arena->failed;
}

static void solve(solver *s)
{
    const sd_network *network = s->network;
    list_incoming(s);
    for (size_t head = 0; head < network->sinks; head++)
        s->sinks[head] = (sink){.due = INFINITY, .room = network->room[head], .first_flow = NONE};
    for (uint32_t tail = 0; tail < network->sources; tail++) {
        s->sources[tail] = (source){.supply = network->supply[tail]};
        add_source(s, tail, NONE);
    }
    while (s->agenda.count > 0 && sd_spend(s->worker, NANOSECONDS_AN_ARC)) {
        sd_appointment next = sd_take_soonest(&s->agenda);
        s->now = next.time;
        reach(s, next.item);
    }
}

sd_status sd_transport(const sd_network *network, sd_worker *worker, uint32_t *flows)
{
    solver s = {.network = network, .worker = worker};
    s.flows = flows;
    sd_arena memory = {.exact = true};
    if (take_memory(&s, &memory))
        solve(&s);
    else
        worker->arena.failed = true;
    sd_arena_free(&memory);
    return sd_worker_status(worker);
}
