/* The ways to measure the overlap of two bags. */
#include "metrics/method.h"
#include "qgram/corpus.h"

static void prepare(sd_plan *plan, sd_overlap overlap)
{
    plan->overlap = overlap;
    plan->whole_steps = overlap == SD_OVERLAP_FEWER;
    plan->kernel = SD_KERNEL_BAG;
}

static void prepare_qgram(sd_plan *plan)
{
    prepare(plan, SD_OVERLAP_FEWER);
}

static void prepare_jaccard(sd_plan *plan)
{
    prepare(plan, SD_OVERLAP_ONCE_OF_ALL);
}

static void prepare_dice(sd_plan *plan)
{
    prepare(plan, SD_OVERLAP_ONCE_OF_MEAN);
}

static void prepare_overlap(sd_plan *plan)
{
    prepare(plan, SD_OVERLAP_ONCE_OF_SMALLER);
}

static void prepare_cosine(sd_plan *plan)
{
    prepare(plan, SD_OVERLAP_PRODUCT);
}

static void prepare_tfidf(sd_plan *plan)
{
    prepare(plan, SD_OVERLAP_WEIGHTED);
    plan->reading = SD_READ_TERMS;
    sd_use_corpus(plan, plan->options.corpus);
}

typedef struct counts {
    uint32_t a, b;
} counts;

typedef struct sums {
    uint64_t shared, a, b;
} sums;

/* Clears each q-gram's counts as it goes, so that a repeat adds nothing. */
SD_INLINE void add_overlaps(sd_overlap overlap, sd_symbols bag, counts *table, sums *sum)
{
    for (size_t i = 0; i < bag.length; i++) {
        counts count = table[bag.data[i]];
        table[bag.data[i]] = (counts){0, 0};
        sum->shared += count.a ? sd_gram_overlap(overlap, count.a, count.b) : 0;
        sum->a += sd_gram_overlap(overlap, count.a, count.a);
        sum->b += sd_gram_overlap(overlap, count.b, count.b);
    }
}

static double bag_steps(const sd_pair *pair)
{
    sd_symbols a = pair->a, b = pair->b;
    counts *table = sd_take(&pair->worker->arena, pair->alphabet.size, sizeof *table);
    if (!table)
        return NAN;
    sd_clear_entries(pair, table, sizeof *table);
    for (size_t i = 0; i < a.length; i++)
        table[a.data[i]].a++;
    for (size_t j = 0; j < b.length; j++)
        table[b.data[j]].b++;
    sums sum = {0, 0, 0};
    add_overlaps(pair->plan->overlap, a, table, &sum);
    add_overlaps(pair->plan->overlap, b, table, &sum);
    return sd_bag_distance(pair->plan, (double)sum.shared, (double)sum.a, (double)sum.b);
}

/* Terms are sorted, so they need no table, which would be as large as the corpus. */
static double term_steps(const sd_pair *pair)
{
    sd_symbols a = pair->a, b = pair->b;
    double shared = 0, a_mass = 0, b_mass = 0;
    for (size_t i = 0, j = 0; i < a.length || j < b.length;) {
        bool in_a = i < a.length && (j == b.length || a.data[i] <= b.data[j]);
        bool in_b = j < b.length && (i == a.length || b.data[j] <= a.data[i]);
        sd_tally x = in_a ? sd_next_tally(a, &i) : (sd_tally){0, 0};
        sd_tally y = in_b ? sd_next_tally(b, &j) : (sd_tally){0, 0};
        double weighted = sd_weighted_count(pair->plan, x);
        shared += weighted * y.count;
        a_mass += weighted * x.count;
        b_mass += sd_weighted_count(pair->plan, y) * y.count;
    }
    return sd_bag_distance(pair->plan, shared, a_mass, b_mass);
}

/* Lengths count repeats, so they say nothing of the distinct q-grams or of an angle. */
static double fewest_steps(const sd_plan *plan, size_t a, size_t b, size_t common)
{
    if (plan->overlap == SD_OVERLAP_FEWER || a == 0 || b == 0)
        return sd_bag_distance(plan, (double)common, (double)a, (double)b);
    return common == 0;
}

const sd_method sd_qgram_method = {
    .name = "qgram",
    .description = "q-grams that one string has more often than the other",
    .reads = SD_READS_Q | SD_READS_SHORT,
    .divisor = SD_DIVIDE_BY_BOTH,
    .prepare = prepare_qgram,
    .steps = bag_steps,
    .fewest_steps = fewest_steps,
};

const sd_method sd_jaccard_method = {
    .name = "jaccard",
    .description = "The share of all distinct q-grams that only one string has",
    .reads = SD_READS_Q | SD_READS_SHORT,
    .prepare = prepare_jaccard,
    .steps = bag_steps,
    .fewest_steps = fewest_steps,
};

const sd_method sd_cosine_method = {
    .name = "cosine",
    .description = "1 less the cosine of the angle between two vectors of q-gram counts",
    .reads = SD_READS_Q | SD_READS_SHORT,
    .prepare = prepare_cosine,
    .steps = bag_steps,
    .fewest_steps = fewest_steps,
};

const sd_method sd_dice_method = {
    .name = "dice",
    .description = "1 less the distinct q-grams in both strings, over their mean count",
    .reads = SD_READS_Q | SD_READS_SHORT,
    .prepare = prepare_dice,
    .steps = bag_steps,
    .fewest_steps = fewest_steps,
};

const sd_method sd_overlap_method = {
    .name = "overlap",
    .description = "1 less the distinct q-grams in both strings, over the smaller count",
    .reads = SD_READS_Q | SD_READS_SHORT,
    .prepare = prepare_overlap,
    .steps = bag_steps,
    .fewest_steps = fewest_steps,
};

const sd_method sd_tfidf_method = {
    .name = "tfidf",
    .description = "As cosine, for q-grams within words, of which the rare ones count most",
    .reads = SD_READS_Q | SD_READS_CORPUS,
    .default_q = 3,
    .prepare = prepare_tfidf,
    .steps = term_steps,
    .fewest_steps = fewest_steps,
};
