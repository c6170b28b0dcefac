/* Unrelated pairs in the lanes of one vector, through the kernels that matrices use.
 *
 * Pairs whose b has the same length form a group, with their a in its lanes. For SD_LAYOUT_BITS the
 * group gets a row of bits for each position of b, not for each symbol, and the kernel is shown
 * the row 0, 1, 2, ... */
#include "batch/engine.h"
#include "kernels/lane_access.h"

enum {
    LONGEST = 128,        /* longer pairs gain more from a band of their own */
    LONGEST_IN_BITS = 96, /* with a fourth word, the rows of a table crowd into few cache sets */
    CLASS_LENGTHS = 8,
    LANES_A_PAIR = 16,  /* this many empty lanes cost as much as a pair by itself */
    FEWEST_IN_GROUP = 4 /* fewer are quicker one at a time */
};

typedef struct pair_set {
    const sd_engine *engine;
    const sd_symbols *a, *b;
    double bound;
    double *out;
    uint32_t positions[LONGEST];
} pair_set;

/* Lengths of one class take lanes of the same width. */
SD_INLINE size_t class_of(size_t length)
{
    return sd_divide_up(length, CLASS_LENGTHS);
}

static void run_singly(const pair_set *set, size_t i)
{
    set->out[i] = sd_engine_pair(set->engine, set->a[i], set->b[i], set->bound);
}

/* The extremes of some lengths. */
typedef struct range {
    size_t least, most;
} range;

SD_INLINE void widen_range(range *lengths, size_t length)
{
    *lengths = (range){sd_min(lengths->least, length), sd_max(lengths->most, length)};
}

/* Sorts the members by the length of b and then by the class of a's length, the longest first. */
static const uint32_t *sort_members(const pair_set *set, const uint32_t *members, size_t count,
                                    range classes, range b_lengths)
{
    size_t class_count = classes.most - classes.least + 1;
    size_t key_count = (b_lengths.most - b_lengths.least + 1) * class_count;
    if (key_count == 1)
        return members;
    sd_arena *arena = &set->engine->worker->arena;
    uint32_t *next = sd_take_zeroed(arena, key_count, sizeof *next);
    uint32_t *keys = sd_take(arena, count, 2 * sizeof *keys);
    if (!next || !keys)
        return NULL;
    for (size_t i = 0; i < count; i++) {
        keys[i] = (uint32_t)((b_lengths.most - set->b[members[i]].length) * class_count +
                             classes.most - class_of(set->a[members[i]].length));
        next[keys[i]]++;
    }
    for (uint32_t key = 0, start = 0; key < key_count; key++) {
        start += next[key];
        next[key] = start - next[key];
    }
    uint32_t *sorted = keys + count;
    for (size_t i = 0; i < count; i++)
        sorted[next[keys[i]]++] = members[i];
    return sorted;
}

SD_INLINE void set_masks(uint64_t *masks, sd_symbols a, size_t first, bool set)
{
    uint64_t bit = 1;
    for (size_t i = first; a.data && i < sd_min(first + SD_WORD_SYMBOLS, a.length); i++, bit += bit)
        masks[a.data[i]] = set ? masks[a.data[i]] | bit : 0;
}

SD_INLINE bool lay_out_by_masks(const pair_set *set, const uint32_t *members, size_t count,
                                const sd_group *group, size_t length, void *table, int bits)
{
    size_t lanes = group->lanes, words = bits == SD_LONG_WORD_BITS ? group->words : 1;
    uint64_t *masks = set->engine->zeros;
    for (size_t word = 0; word < words; word += 2) {
        /* Lookups give one a many times in a row, and it keeps its masks. */
        sd_symbols known = {NULL, 0};
        for (size_t lane = 0; lane < count; lane++) {
            sd_symbols a = set->a[members[lane]];
            if (a.data != known.data || a.length != known.length) {
                set_masks(masks, known, word * bits, false);
                set_masks(masks, known = a, word * bits, true);
            }
            const uint32_t *b = set->b[members[lane]].data;
            for (size_t j = 0, at = word * lanes + lane; j < length; j++, at += words * lanes) {
                uint64_t mask = masks[b[j]];
                set_lane(table, at, mask, bits);
                if (word + 1 < words)
                    set_lane(table, at + lanes, mask >> SD_LONG_WORD_BITS, bits);
            }
        }
        set_masks(masks, known, word * bits, false);
    }
    return true;
}

static void *lay_out_bits(const pair_set *set, const uint32_t *members, size_t count,
                          const sd_group *group, size_t length)
{
    const sd_engine *engine = set->engine;
    const sd_tier *tier = sd_current_tier();
    void *table =
        sd_take_zeroed(&engine->worker->arena, length * group->words, sd_group_bytes(engine));
    if (table && tier->lay_out_pairs && engine->alphabet.size <= SD_BYTE_SYMBOLS)
        tier->lay_out_pairs(group, set->a, set->b, members, count, table);
    else if (table)
        WITH_BITS(group->bits, lay_out_by_masks, set, members, count, group, length, table);
    return table;
}

/* A symbol's number is the symbol plus 1. */
SD_INLINE void *lay_out_symbols(const pair_set *set, const sd_symbols *strings,
                                const uint32_t *members, size_t count, size_t longest, int padding,
                                int bits)
{
    size_t bytes = sd_group_bytes(set->engine), lanes = bytes * 8 / bits;
    void *vectors =
        sd_take_aligned(&set->engine->worker->arena, longest, bytes, SD_VECTOR_ALIGNMENT);
    if (!vectors)
        return NULL;
    memset(vectors, padding, longest * bytes);
    for (size_t lane = 0; lane < count; lane++) {
        sd_symbols string = strings[members[lane]];
        for (size_t i = 0; i < string.length; i++)
            set_lane(vectors, i * lanes + lane, string.data[i] + 1, bits);
    }
    return vectors;
}

static void run_group(const pair_set *set, const uint32_t *members, size_t count, sd_group group)
{
    const sd_engine *engine = set->engine;
    sd_arena *arena = &engine->worker->arena;
    int32_t lengths[SD_MOST_LANES];
    double steps[SD_MOST_LANES];
    size_t length = set->b[members[0]].length;
    sd_sweep sweep = {.plan = engine->plan,
                      .group = &group,
                      .row = {set->positions, length},
                      .numbers = set->positions,
                      .bound = set->bound,
                      .real = true,
                      .out = steps,
                      .scratch = arena};
    memset(lengths, 0, group.lanes * sizeof *lengths);
    range lane_lengths = {SIZE_MAX, 0};
    for (size_t lane = 0; lane < count; lane++) {
        lengths[lane] = (int32_t)set->a[members[lane]].length;
        widen_range(&lane_lengths, (size_t)lengths[lane]);
    }
    group.lengths = lengths;
    group.shortest = lane_lengths.least;
    group.longest = lane_lengths.most;
    sd_arena_mark mark = sd_mark(arena);
    if (engine->kernel->layout == SD_LAYOUT_BITS) {
        group.data = lay_out_bits(set, members, count, &group, length);
    } else {
        group.data = WITH_BITS(group.bits, lay_out_symbols, set, set->a, members, count,
                               group.longest, 0xff);
        sweep.lane_rows =
            WITH_BITS(group.bits, lay_out_symbols, set, set->b, members, count, length, 0);
    }
    bool within =
        !arena->failed &&
        (!engine->kernel->prepare || engine->kernel->prepare(engine->plan, &group, arena)) &&
        engine->kernel->run(&sweep);
    for (size_t lane = 0; lane < count; lane++)
        set->out[members[lane]] = within ? steps[lane] : INFINITY;
    sd_rewind(arena, mark);
}

static void run_sorted(const pair_set *set, const uint32_t *members, size_t count)
{
    const sd_engine *engine = set->engine;
    for (size_t taken; count > 0; members += taken, count -= taken) {
        size_t longest = class_of(set->a[members[0]].length) * CLASS_LENGTHS,
               length = set->b[members[0]].length;
        int bits = engine->kernel->lane_bits(engine->plan, longest);
        sd_group group = bits != 0 ? sd_shape_group(engine, longest, bits, engine->alphabet.size)
                                   : (sd_group){0};
        /* Several words cost so much more than one that the shorter strings wait for a group. */
        size_t shortest =
            group.words > 1 && engine->kernel->layout == SD_LAYOUT_BITS ? SD_WORD_SYMBOLS + 1 : 0;
        for (taken = 1; taken < sd_min(count, group.lanes) &&
                        set->b[members[taken]].length == length &&
                        set->a[members[taken]].length >= shortest;)
            taken++;
        if (taken >=
            sd_max(sd_min(FEWEST_IN_GROUP, group.lanes), sd_max(group.lanes / LANES_A_PAIR, 2)))
            run_group(set, members, taken, group);
        else
            for (size_t i = 0; i < taken; i++)
                run_singly(set, members[i]);
        if (!sd_spend(engine->worker, sd_pair_work(longest, length)))
            return;
    }
}

void sd_run_pairs(const sd_engine *engine, const sd_symbols *a, const sd_symbols *b, size_t count,
                  double bound, double *out)
{
    sd_worker *worker = engine->worker;
    pair_set set = {engine, a, b, bound, out, {0}};
    sd_arena_mark mark = sd_mark(&worker->arena);
    bool in_lanes = engine->kernel && engine->kernel->takes_pairs && count >= 2 * FEWEST_IN_GROUP;
    uint32_t *members = sd_take(&worker->arena, in_lanes ? count : 0, sizeof *members);
    size_t chosen = 0;
    size_t longest =
        in_lanes && engine->kernel->layout == SD_LAYOUT_BITS ? LONGEST_IN_BITS : LONGEST;
    range classes = {SIZE_MAX, 0}, b_lengths = classes;
    for (size_t i = 0; members && i < count; i++) {
        if (!a[i].data || !b[i].data) {
            out[i] = NAN;
        } else if (!in_lanes || sd_max(a[i].length, b[i].length) > longest) {
            run_singly(&set, i);
            if (!sd_spend(worker, sd_pair_work(a[i].length, b[i].length)))
                return;
        } else {
            out[i] = INFINITY;
            members[chosen] = (uint32_t)i;
            chosen +=
                bound == INFINITY || sd_fewest_steps(engine->plan, a[i].length, b[i].length,
                                                     sd_min(a[i].length, b[i].length)) <= bound;
            widen_range(&classes, class_of(a[i].length));
            widen_range(&b_lengths, b[i].length);
        }
    }
    const uint32_t *sorted =
        chosen > 0 ? sort_members(&set, members, chosen, classes, b_lengths) : NULL;
    for (uint32_t j = 0; sorted && j < b_lengths.most; j++)
        set.positions[j] = j;
    if (sorted)
        run_sorted(&set, sorted, chosen);
    sd_rewind(&worker->arena, mark);
}
