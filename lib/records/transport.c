/* Shortest paths give the least cost only where every source can ship all that it has. So the
 * network is first split, as by Dulmage and Mendelsohn (1958). The crowded part is all that can be
 * reached from a source that is left with something, once as much as possible is shipped. Every
 * such way of shipping fills that part's sinks from its own sources, and empties all other sources.
 * The crowded part is therefore solved the other way round. */
#include "records/transport.h"

typedef struct splitting {
    const sd_network *whole;
    sd_crowding crowded;
    sd_worker *worker;
} splitting;

/* The amounts of one part, and 0 for the other. */
static uint32_t *amounts_of(const uint32_t *amounts, const bool *is_crowded, size_t count,
                            bool crowded, sd_arena *arena)
{
    uint32_t *kept = sd_take(arena, count, sizeof *kept);
    for (size_t i = 0; kept && i < count; i++)
        kept[i] = is_crowded[i] == crowded ? amounts[i] : 0;
    return kept;
}

static bool take_part(const splitting *s, bool crowded, sd_network *out)
{
    sd_arena *arena = &s->worker->arena;
    *out = *s->whole;
    out->supply = amounts_of(out->supply, s->crowded.sources, out->sources, crowded, arena);
    out->room = amounts_of(out->room, s->crowded.sinks, out->sinks, crowded, arena);
    return out->supply && out->room;
}

/* Keeps the arcs of the sources that have something. */
static bool turn_round(const sd_network *network, sd_arena *arena, sd_network *out)
{
    uint32_t *starts = sd_take_zeroed(arena, network->sinks + 2, sizeof *starts);
    if (!starts)
        return false;
    for (size_t source = 0; source < network->sources; source++)
        for (size_t arc = network->starts[source];
             network->supply[source] > 0 && arc < network->starts[source + 1]; arc++)
            starts[network->heads[arc] + 2]++;
    for (size_t sink = 0; sink < network->sinks; sink++)
        starts[sink + 2] += starts[sink + 1];
    uint32_t *heads = sd_take_last(arena, starts[network->sinks + 1], sizeof *heads);
    double *costs = sd_take_last(arena, starts[network->sinks + 1], sizeof *costs);
    if (!heads || !costs)
        return false;
    for (uint32_t source = 0; source < network->sources; source++) {
        for (size_t arc = network->starts[source];
             network->supply[source] > 0 && arc < network->starts[source + 1]; arc++) {
            size_t place = starts[network->heads[arc] + 1]++;
            heads[place] = source;
            costs[place] = network->costs[arc];
        }
    }
    *out = (sd_network){
        network->sinks, network->sources, network->room, network->supply, starts, heads, costs};
    return true;
}

sd_status sd_transport(const sd_network *network, sd_worker *worker, sd_shipments *out)
{
    splitting s = {network,
                   {sd_take_zeroed(&worker->arena, network->sources, sizeof(bool)),
                    sd_take_zeroed(&worker->arena, network->sinks, sizeof(bool))},
                   worker};
    if (!s.crowded.sources || !s.crowded.sinks)
        return SD_ERROR_MEMORY;
    SD_TRY(sd_find_crowding(network, worker, &s.crowded));
    sd_network rest, crowded, turned;
    if (!take_part(&s, false, &rest) || !take_part(&s, true, &crowded) ||
        !turn_round(&crowded, &worker->arena, &turned))
        return SD_ERROR_MEMORY;
    SD_TRY(sd_ship_all(&rest, worker, out));
    size_t first_turned = out->count;
    SD_TRY(sd_ship_all(&turned, worker, out));
    sd_shipment *shipments = out->items.data;
    for (size_t i = first_turned; i < out->count; i++)
        shipments[i] = (sd_shipment){shipments[i].sink, shipments[i].source, shipments[i].amount,
                                     .cost = shipments[i].cost};
    return SD_OK;
}
