/* sift3, sift4 and sift4_simple for one pair, on the clock of crossings.h. */
#include "metrics/chains.h"
#include "metrics/crossings.h"
#include "metrics/method.h"

/* Past this offset, looking ahead follows chains and no longer compares symbol by symbol. */
enum { LARGEST_SCANNED_OFFSET = 32 };

typedef struct lookout {
    sd_symbols a, b;
    size_t ticks, offset;
    sd_chains in_a, in_b;
} lookout;

static bool start_lookout(const sd_pair *pair, lookout *out)
{
    sd_symbols a = pair->a, b = pair->b;
    size_t ticks = sd_min(a.length, b.length), offset = (size_t)pair->plan->options.offset;
    /* Nothing past this is ever looked at. */
    a.length = sd_min(a.length, ticks + offset);
    b.length = sd_min(b.length, ticks + offset);
    *out = (lookout){
        .a = a, .b = b, .ticks = ticks, .offset = sd_min(offset, sd_max(a.length, b.length))};
    return out->offset <= LARGEST_SCANNED_OFFSET ||
           (sd_make_chains(pair, a, &out->in_a) && sd_make_chains(pair, b, &out->in_b));
}

/* Looks ahead from (c, c), which is inside both strings. Without a hit the step is (0, 0). */
SD_INLINE bool look_ahead(lookout *from, size_t c, sd_step *found)
{
    const uint32_t *a = from->a.data + c, *b = from->b.data + c;
    size_t u = from->offset, v = from->offset;
    if (from->in_a.first) {
        u = sd_min(sd_next_position(&from->in_a, b[0], c) - c, u);
        v = sd_min(sd_next_position(&from->in_b, a[0], c) - c, v);
    } else {
        /* From the far end, so that the first hit wins without a branch. */
        for (size_t k = sd_min(u, from->a.length - c); k-- > 0;)
            u = a[k] == b[0] ? k : u;
        for (size_t k = sd_min(v, from->b.length - c); k-- > 0;)
            v = b[k] == a[0] ? k : v;
    }
    bool hit = sd_min(u, v) < from->offset;
    *found = (sd_step){hit && u <= v ? u : 0, v < u ? v : 0};
    return hit;
}

SD_INLINE bool is_inside(const lookout *from, size_t c, sd_step at)
{
    return c + at.u < from->a.length && c + at.v < from->b.length;
}

SD_INLINE bool is_match(const lookout *from, size_t c, sd_step at)
{
    return is_inside(from, c, at) && from->a.data[c + at.u] == from->b.data[c + at.v];
}

static void prepare_sift3(sd_plan *plan)
{
    plan->denominator = 2;
    plan->whole_steps = true;
    plan->kernel = SD_KERNEL_SIFT3;
}

static double sift3_fewest_steps(const sd_plan *plan, size_t a, size_t b, size_t common)
{
    (void)plan, (void)common;
    return (double)(a == 0 || b == 0 ? 2 * (a + b) : sd_max(a, b) - sd_min(a, b));
}

static double sift3_steps(const sd_pair *pair)
{
    lookout from;
    if (!start_lookout(pair, &from))
        return NAN;
    double least = sift3_fewest_steps(pair->plan, pair->a.length, pair->b.length, 0);
    size_t most_misses = sd_floor_within((pair->bound - least) / 2, from.ticks), misses = 0, c = 0;
    for (sd_step at = {0, 0}; misses <= most_misses && is_inside(&from, c, at); c++) {
        if (!is_match(&from, c, at)) {
            misses++;
            look_ahead(&from, c, &at);
        }
    }
    return least + 2 * (double)(misses + from.ticks - c);
}

/* An unmatched symbol is the substitution step, and a crossing the transposition step. */
static void prepare_sift4(sd_plan *plan)
{
    sd_plan_steps(plan, (sd_weights){0, 0, 1, plan->options.weights.transposition});
    plan->kernel = SD_KERNEL_SIFT4;
}

static void prepare_sift4_simple(sd_plan *plan)
{
    plan->whole_steps = true;
    plan->kernel = SD_KERNEL_SIFT4_SIMPLE;
}

/* A symbol may be matched more than once, so the symbols in common are no bound. */
static double sift4_fewest_steps(const sd_plan *plan, size_t a, size_t b, size_t common)
{
    (void)common;
    return (double)(sd_max(a, b) - sd_min(a, b)) * plan->steps.substitution;
}

static double sift4_simple_steps(const sd_pair *pair)
{
    lookout from;
    if (!start_lookout(pair, &from))
        return NAN;
    size_t longer = sd_max(pair->a.length, pair->b.length), count = 0;
    sd_step at = {0, 0};
    for (size_t c = 0; c < from.ticks; c++) {
        if (is_match(&from, c, at)) {
            count++;
            continue;
        }
        c += at.u + at.v;
        if (c >= from.ticks || (double)(longer - count - (from.ticks - c)) > pair->bound)
            break;
        count += look_ahead(&from, c, &at);
    }
    return (double)(longer - count);
}

static double sift4_steps(const sd_pair *pair)
{
    lookout from;
    if (!start_lookout(pair, &from))
        return NAN;
    sd_crossings crossed;
    if (!sd_start_crossings(&crossed, from.ticks, &pair->worker->arena))
        return NAN;
    const sd_weights *steps = &pair->plan->steps;
    size_t unmatched = sd_max(pair->a.length, pair->b.length) - from.ticks, crossings = 0;
    sd_step at = {0, 0};
    for (size_t c = 0; c < from.ticks; c++) {
        if (is_match(&from, c, at) || look_ahead(&from, c, &at))
            crossings += sd_note_match(&crossed, c, at);
        else if ((double)++unmatched * steps->substitution +
                     (double)crossings * steps->transposition >
                 pair->bound)
            break;
    }
    return (double)unmatched * steps->substitution + (double)crossings * steps->transposition;
}

const sd_method sd_sift3_method = {
    .name = "sift3",
    .description = "Sift3: a rough estimate of Levenshtein, in linear time",
    .reads = SD_READS_OFFSET,
    .divisor = SD_DIVIDE_BY_LONGER,
    .prepare = prepare_sift3,
    .steps = sift3_steps,
    .fewest_steps = sift3_fewest_steps,
};

const sd_method sd_sift4_method = {
    .name = "sift4",
    .description = "Sift4: an estimate of Levenshtein in linear time, which counts transpositions",
    .reads = SD_READS_TRANSPOSITION | SD_READS_OFFSET,
    .divisor = SD_DIVIDE_BY_LONGER,
    .prepare = prepare_sift4,
    .steps = sift4_steps,
    .fewest_steps = sift4_fewest_steps,
};

const sd_method sd_sift4_simple_method = {
    .name = "sift4_simple",
    .description = "Sift4 without transpositions: quicker and rougher",
    .reads = SD_READS_OFFSET,
    .divisor = SD_DIVIDE_BY_LONGER,
    .prepare = prepare_sift4_simple,
    .steps = sift4_simple_steps,
    .fewest_steps = sift4_fewest_steps,
};
