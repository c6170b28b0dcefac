/* Takes a batch of queries through the table, a section at a time. Sections come in order of how
 * near their lengths are to the queries', so that bounds fall early and whole lengths drop out.
 * Within a section, a query sieves and measures what is left, or joins the others in the lanes. */
#include "lookup/scan.h"

#include "batch/tile.h"
#include "lookup/signatures.h"
#include "lookup/verify.h"

enum { SIEVE_REST = 3 };

/* The entries that one bucket has in a section. */
typedef struct piece {
    const sd_bucket *bucket;
    size_t first, count;
} piece;

typedef struct section {
    piece *pieces;
    size_t piece_count, entries;
} section;

static bool open_section(const sd_index *index, size_t number, sd_arena *arena, section *out)
{
    sd_entry from = index->sections[number], to = index->sections[number + 1];
    *out = (section){sd_take(arena, to.bucket - from.bucket + 1, sizeof(piece)), 0, 0};
    for (size_t b = from.bucket; out->pieces && b < to.bucket + (to.rank > 0); b++) {
        size_t first = b == from.bucket ? from.rank : 0;
        size_t count = (b == to.bucket ? to.rank : index->buckets[b].count) - first;
        out->pieces[out->piece_count++] = (piece){&index->buckets[b], first, count};
        out->entries += count;
    }
    return out->pieces != NULL;
}

SD_INLINE bool reaches(const sd_seeker *seeker, const sd_probe *probe, const piece *part)
{
    return sd_may_match(seeker, probe, part->bucket->size, sd_min(probe->size, part->bucket->size));
}

/* Settles the section for one probe, unless the lanes would be quicker. `ranks` has room for all
 * the section's entries, and `counts` for a number a piece. */
static bool settle_alone(sd_seeker *seeker, sd_probe *probe, const section *s, uint32_t *ranks,
                         size_t *counts)
{
    size_t first = 0, reachable = 0, passed = 0;
    while (first < s->piece_count && !reaches(seeker, probe, &s->pieces[first]))
        first++;
    if (first == s->piece_count)
        return true;
    /* Signatures are of symbols, and say nothing about bags. */
    if (seeker->index->plan.overlap != SD_OVERLAP_NONE)
        return false;
    const sd_bucket *shortest = s->pieces[first].bucket;
    bool has_lanes = seeker->engine.kernel && probe->size <= seeker->engine.kernel->longest_row &&
                     sd_fits_lane(&seeker->engine, shortest->size);
    if (has_lanes && probe->sieve_rest > 0) {
        probe->sieve_rest--;
        return false;
    }
    for (size_t p = first; p < s->piece_count; p++) {
        const piece *part = &s->pieces[p];
        counts[p] = 0;
        if (p > first && !reaches(seeker, probe, part))
            continue;
        sd_run run = {part->bucket->signatures + part->first, .first = part->first,
                      .count = part->count};
        counts[p] =
            sd_sieve_run(probe, run, sd_slack_for(seeker, probe, part->bucket), ranks + passed);
        passed += counts[p];
        reachable += part->count;
        size_t expected = sd_max(reachable, s->entries / 2);
        if (has_lanes && passed * sd_entries_a_candidate(seeker) > expected) {
            probe->sieve_rest = SIEVE_REST;
            return false;
        }
    }
    for (size_t p = first; p < s->piece_count; ranks += counts[p++])
        if (counts[p] > 0 && reaches(seeker, probe, &s->pieces[p]))
            sd_verify(seeker, probe, s->pieces[p].bucket, ranks, counts[p]);
    return true;
}

/* The section's entries, and then the probes. `piece_of` gets each entry's piece. */
static sd_symbols *load_strings(const section *s, sd_probe *const *probes, size_t count,
                                sd_entry *piece_of, sd_arena *arena)
{
    sd_symbols *strings = sd_take(arena, s->entries + count, sizeof *strings), *next = strings;
    for (uint32_t p = 0; strings && p < s->piece_count; p++) {
        const piece *part = &s->pieces[p];
        size_t length = part->bucket->length;
        uint32_t *symbols = sd_take(arena, part->count * length, sizeof *symbols);
        if (!symbols)
            return NULL;
        sd_load_entries(part->bucket, part->first, part->count, symbols);
        for (size_t i = 0; i < part->count; i++) {
            *next++ = (sd_symbols){symbols + i * length, length};
            *piece_of++ = (sd_entry){p, (uint32_t)(part->first + i)};
        }
    }
    for (size_t i = 0; strings && i < count; i++)
        *next++ = probes[i]->symbols;
    return strings;
}

static void offer_row(sd_seeker *seeker, sd_probe *probe, const section *s, const sd_tile *tile,
                      const sd_entry *piece_of, const void *results, bool real)
{
    double bound = sd_steps_bound(seeker, probe, tile->longest);
    for (size_t slot = 0; (slot = sd_next_within(tile, results, real, slot, bound)) < tile->count;
         slot++) {
        double steps = sd_steps_in_slot(results, real, slot);
        if (!sd_steps_may_match(seeker, steps, bound))
            continue;
        sd_entry entry = piece_of[tile->column_at[slot]];
        sd_offer(seeker, probe, s->pieces[entry.bucket].bucket, entry.rank, steps);
        bound = sd_steps_bound(seeker, probe, tile->longest);
    }
}

/* An engine for the strings, which become bags if the method compares those. */
static bool engine_for(sd_seeker *seeker, sd_symbols *strings, size_t count, sd_engine *engine)
{
    const sd_plan *plan = &seeker->index->plan;
    if (!sd_needs_bags(plan)) {
        bool ready = sd_need_tables(seeker);
        *engine = seeker->engine;
        return ready;
    }
    sd_numbering grams = {0};
    sd_arena *arena = &seeker->worker->arena;
    arena->failed |= sd_make_bags(plan, &grams, strings, count, arena) != SD_OK;
    *engine = sd_idle_engine(plan, (sd_alphabet){.size = sd_numbering_size(&grams)});
    sd_tree_free(&grams.own);
    return !arena->failed && sd_start_engine(engine, seeker->worker);
}

static void run_in_lanes(sd_seeker *seeker, const section *s, sd_probe *const *probes, size_t count)
{
    sd_arena *arena = &seeker->worker->arena;
    sd_entry *piece_of = sd_take(arena, s->entries, sizeof *piece_of);
    sd_symbols *strings = piece_of ? load_strings(s, probes, count, piece_of, arena) : NULL;
    sd_engine engine;
    sd_tile tile;
    if (!strings || !engine_for(seeker, strings, s->entries + count, &engine) ||
        !sd_pack_tile(&engine, strings, s->entries, count, &tile))
        return;
    size_t longest = 0;
    for (size_t i = 0; i < count; i++)
        longest = sd_max(longest, probes[i]->size);
    sd_result_form form = {sd_needs_real_results(&engine, longest + tile.longest),
                           .row_is_a = true};
    size_t row_bytes = tile.stride * sd_result_size(form);
    char *results =
        sd_take_aligned(arena, sd_min(count, SD_BLOCK_ROWS), row_bytes, SD_VECTOR_ALIGNMENT);
    for (size_t first = 0; results && first < count; first += SD_BLOCK_ROWS) {
        sd_row rows[SD_BLOCK_ROWS];
        size_t block = sd_min(count - first, SD_BLOCK_ROWS);
        for (size_t r = 0; r < block; r++)
            rows[r] = (sd_row){strings[s->entries + first + r],
                               sd_steps_bound(seeker, probes[first + r], tile.longest), 0};
        if (!sd_run_tile(&engine, &tile, rows, block, form, results))
            return;
        for (size_t r = 0; r < block; r++)
            offer_row(seeker, probes[first + r], s, &tile, piece_of, results + r * row_bytes,
                      form.real);
        if (!sd_advance(seeker->worker, 0))
            return;
    }
}

static void scan_section(sd_seeker *seeker, size_t number, sd_probe *probes, size_t count)
{
    sd_arena *arena = &seeker->worker->arena;
    section s;
    if (!open_section(seeker->index, number, arena, &s))
        return;
    uint32_t *ranks = sd_take(arena, s.entries, sizeof *ranks);
    size_t *counts = sd_take(arena, s.piece_count, sizeof *counts), in_lanes = 0;
    sd_probe **waiting = sd_take(arena, count, sizeof *waiting);
    for (size_t i = 0; i < count && sd_worker_status(seeker->worker) == SD_OK; i++)
        if (ranks && counts && waiting && !settle_alone(seeker, &probes[i], &s, ranks, counts))
            waiting[in_lanes++] = &probes[i];
    if (in_lanes > 0)
        run_in_lanes(seeker, &s, waiting, in_lanes);
}

static size_t section_size(const sd_index *index, size_t number)
{
    return index->buckets[index->sections[number].bucket].size;
}

double sd_scan_cost(const sd_seeker *seeker, size_t probes)
{
    enum { PACKING_COST = 16, BAG_PACKING_COST = 64 };
    const double slab_cost = 0.2;
    const sd_index *index = seeker->index;
    bool in_slabs = index->distinct >= SD_TILE_COLUMNS && index->section_count > 0 &&
                    sd_fits_slab(&seeker->engine, section_size(index, index->section_count / 2));
    double packing = index->plan.overlap != SD_OVERLAP_NONE ? BAG_PACKING_COST : PACKING_COST;
    return (in_slabs ? slab_cost : 1) + packing / (double)sd_max(probes, 1);
}

void sd_scan(sd_seeker *seeker, sd_probe *probes, size_t count)
{
    const sd_index *index = seeker->index;
    size_t typical = probes[count / 2].size, above = 0;
    while (above + 1 < index->section_count && section_size(index, above + 1) < typical)
        above++;
    sd_arena_mark mark = sd_mark(&seeker->worker->arena);
    for (size_t below = above;
         (below > 0 || above < index->section_count) && sd_advance(seeker->worker, 0);) {
        bool upwards = below == 0 || (above < index->section_count &&
                                      sd_excess(section_size(index, above), typical) <=
                                          typical - section_size(index, below - 1));
        scan_section(seeker, upwards ? above++ : --below, probes, count);
        sd_rewind(&seeker->worker->arena, mark);
    }
}
