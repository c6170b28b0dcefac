/* 0 if two strings share a phonetic code, else 1. Each code is one symbol, and a string without a
 * code is a symbol of its own. With one code to a string, that is the Hamming distance. */
#include "metrics/hamming.h"
#include "phonetic/encoders.h"

static void prepare_one_code(sd_plan *plan, sd_reduce_fn encode, bool needs_unicode)
{
    sd_prepare_hamming(plan);
    plan->reading = SD_READ_REDUCED;
    plan->reduce = encode;
    plan->reduce_needs_unicode = needs_unicode;
    plan->reduced_length = 1;
}

static void prepare_soundex(sd_plan *plan)
{
    prepare_one_code(plan, sd_encode_soundex, false);
}

static void prepare_cologne(sd_plan *plan)
{
    prepare_one_code(plan, sd_encode_cologne, true);
}

static void prepare_nysiis(sd_plan *plan)
{
    prepare_one_code(plan, sd_encode_nysiis, true);
}

static void prepare_double_metaphone(sd_plan *plan)
{
    plan->whole_steps = true;
    plan->reading = SD_READ_REDUCED;
    plan->reduce = sd_encode_double_metaphone;
    plan->reduce_needs_unicode = true;
    plan->reduced_length = 2;
}

static double two_code_steps(const sd_pair *pair)
{
    const uint32_t *a = pair->a.data, *b = pair->b.data;
    return a[0] != b[0] && a[0] != b[1] && a[1] != b[0] && a[1] != b[1];
}

static double two_code_fewest_steps(const sd_plan *plan, size_t a, size_t b, size_t common)
{
    (void)plan, (void)a, (void)b;
    return common == 0;
}

static size_t keys(sd_symbols codes, uint64_t out[SD_MOST_KEYS])
{
    out[0] = codes.data[0];
    out[1] = codes.data[codes.length - 1];
    return out[0] == out[1] ? 1 : 2;
}

const sd_method sd_soundex_method = {
    .name = "soundex",
    .description = "0 if the American Soundex codes agree, else 1",
    .prepare = prepare_soundex,
    .steps = sd_hamming_steps,
    .fewest_steps = sd_hamming_fewest_steps,
    .keys = keys,
};

const sd_method sd_double_metaphone_method = {
    .name = "double_metaphone",
    .description = "0 if the strings share a Double Metaphone code, else 1",
    .prepare = prepare_double_metaphone,
    .steps = two_code_steps,
    .fewest_steps = two_code_fewest_steps,
    .keys = keys,
};

const sd_method sd_cologne_method = {
    .name = "cologne",
    .description = "0 if the Cologne phonetic codes, for German, agree, else 1",
    .prepare = prepare_cologne,
    .steps = sd_hamming_steps,
    .fewest_steps = sd_hamming_fewest_steps,
    .keys = keys,
};

const sd_method sd_nysiis_method = {
    .name = "nysiis",
    .description = "0 if the NYSIIS codes agree, else 1",
    .prepare = prepare_nysiis,
    .steps = sd_hamming_steps,
    .fewest_steps = sd_hamming_fewest_steps,
    .keys = keys,
};
