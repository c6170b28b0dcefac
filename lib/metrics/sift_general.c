/* General Sift4: sift4 over tokens, with parts that can be replaced. */
#include "metrics/crossings.h"
#include "metrics/method.h"
#include "text/tokens.h"
#include "text/utf8.h"

extern const sd_method sd_sift4_method;

enum { TOKEN_OFFSET = 5, NANOSECONDS_A_LOOK = 50 };
#define SIMILAR 0.7

static const sd_sift4_callbacks *callbacks_of(const sd_plan *plan)
{
    static const sd_sift4_callbacks none;
    return plan->options.sift4_callbacks ? plan->options.sift4_callbacks : &none;
}

/* A byte that is not UTF-8, as a callback's token may have, is a symbol of its own. */
static bool read_token(const sd_pair *pair, uint32_t token, sd_symbols *out)
{
    sd_str text = sd_token_text(pair->alphabet.names, token);
    sd_unit unit = pair->plan->options.unit;
    uint32_t *symbols = sd_take(&pair->worker->arena, text.size, sizeof *symbols);
    if (!symbols)
        return false;
    *out = (sd_symbols){symbols, 0};
    const unsigned char *bytes = (const unsigned char *)text.data;
    for (size_t at = 0, size; at < text.size; at += size, out->length++) {
        size = unit == SD_UNIT_BYTE ? 0 : sd_utf8_read(bytes + at, text.size - at, symbols);
        if (unit == SD_UNIT_INT32)
            memcpy(memset(symbols, 0, 4), bytes + at, size = sd_min(4, text.size - at));
        if (size == 0) {
            *symbols = ~(uint32_t)bytes[at];
            size = 1;
        }
        symbols++;
    }
    return true;
}

static double token_similarity(const sd_pair *pair, uint32_t x, uint32_t y)
{
    /* So small an offset needs no table, and thus no alphabet. */
    static const sd_plan sift4 = {.options = {.method = &sd_sift4_method, .offset = TOKEN_OFFSET},
                                  .steps = {1, 1, 1, 1}};
    if (x == y)
        return 1;
    sd_arena_mark mark = sd_mark(&pair->worker->arena);
    sd_pair tokens = {.plan = &sift4, .bound = INFINITY, .worker = pair->worker};
    double similarity = 0;
    if (read_token(pair, x, &tokens.a) && read_token(pair, y, &tokens.b))
        similarity = 1 - sd_pair_steps(&tokens) / (double)sd_max(tokens.a.length, tokens.b.length);
    sd_rewind(&pair->worker->arena, mark);
    return similarity;
}

static bool matches(const sd_pair *pair, size_t i, size_t j)
{
    if (i >= pair->a.length || j >= pair->b.length)
        return false;
    const sd_sift4_callbacks *own = callbacks_of(pair->plan);
    uint32_t x = pair->a.data[i], y = pair->b.data[j];
    if (own->matcher)
        return own->matcher(own->user, sd_token_text(pair->alphabet.names, x),
                            sd_token_text(pair->alphabet.names, y));
    return pair->plan->options.matcher == SD_MATCHER_EQUAL ? x == y
                                                           : token_similarity(pair, x, y) > SIMILAR;
}

static double match_value(const sd_pair *pair, size_t i, size_t j)
{
    const sd_sift4_callbacks *own = callbacks_of(pair->plan);
    uint32_t x = pair->a.data[i], y = pair->b.data[j];
    if (own->match_value)
        return own->match_value(own->user, sd_token_text(pair->alphabet.names, x),
                                sd_token_text(pair->alphabet.names, y));
    return pair->plan->options.match_value == SD_MATCH_VALUE_ONE ? 1 : token_similarity(pair, x, y);
}

static double run_value(const sd_plan *plan, double run)
{
    const sd_sift4_callbacks *own = callbacks_of(plan);
    if (own->run_value)
        return own->run_value(own->user, run);
    if (plan->options.run_value == SD_RUN_VALUE_POWER)
        return pow(run, 1.5);
    return plan->options.run_value == SD_RUN_VALUE_REWARD && run >= 1 ? run - 1 / (run + 1) : run;
}

static double crossing_cost(const sd_plan *plan, size_t i, size_t j)
{
    const sd_sift4_callbacks *own = callbacks_of(plan);
    if (own->crossing_cost)
        return own->crossing_cost(own->user, i, j);
    if (plan->options.crossing_cost == SD_CROSSING_COST_ONE)
        return 1;
    return (double)(sd_max(i, j) - sd_min(i, j)) / 9 + 1;
}

/* With the built-in values, a match is worth at most 1 and a crossing never helps. */
static bool has_lower_bound(const sd_plan *plan)
{
    const sd_sift4_callbacks *own = callbacks_of(plan);
    return !own->match_value && !own->run_value && !own->crossing_cost && !own->combine;
}

/* What this many matches are worth at most, in any number of runs. */
static double most_value(const sd_plan *plan, double count)
{
    return plan->options.run_value == SD_RUN_VALUE_POWER ? run_value(plan, count) : count;
}

/* Rounded as a distance is, but on the low side. */
static double at_least(double whole, double saved)
{
    return sd_fmax(floor(whole * (1 - 1e-12) - saved + 0.5), 0);
}

/* Looks ahead from (c, c), which is known not to match unless `at` is a step away from it. */
static bool look_ahead(const sd_pair *pair, size_t c, sd_step *at)
{
    size_t end =
        sd_min((size_t)pair->plan->options.offset, sd_max(pair->a.length, pair->b.length) - c);
    for (size_t k = at->u + at->v == 0; k < end && sd_spend(pair->worker, NANOSECONDS_A_LOOK);
         k++) {
        bool in_a = matches(pair, c + k, c);
        if (in_a || (k > 0 && matches(pair, c, c + k))) {
            *at = (sd_step){in_a ? k : 0, in_a ? 0 : k};
            return true;
        }
    }
    *at = (sd_step){0, 0};
    return false;
}

static double finish(const sd_pair *pair, double whole, double total, double crossed)
{
    const sd_sift4_callbacks *own = callbacks_of(pair->plan);
    double distance =
        whole - (own->combine ? own->combine(own->user, total, crossed) : total - crossed);
    if (!isnan(distance))
        return sd_fmax(floor(distance + 0.5), 0);
    if (!pair->worker->arena.failed)
        sd_abandon(pair->worker,
                   sd_fail(SD_ERROR_ARGUMENT, "a callback of sift4_general made the distance NaN"));
    return INFINITY;
}

static double general_steps(const sd_pair *pair)
{
    const sd_plan *plan = pair->plan;
    if (plan->reading != SD_READ_TOKENS)
        return sd_sift4_method.steps(pair);
    size_t ticks = sd_min(pair->a.length, pair->b.length);
    double longer = (double)sd_max(pair->a.length, pair->b.length);
    sd_crossings crossings;
    if (ticks == 0 || !sd_start_crossings(&crossings, ticks, &pair->worker->arena))
        return longer;
    double whole = run_value(plan, longer), total = 0, run = 0, crossed = 0;
    bool may_stop = pair->bound < INFINITY && has_lower_bound(plan);
    sd_step at = {0, 0};
    for (size_t c = 0; c < ticks; c++) {
        bool matched = matches(pair, c + at.u, c + at.v);
        if (!matched) {
            total += run_value(plan, run);
            run = 0;
            if (may_stop &&
                at_least(whole, total - crossed + most_value(plan, (double)(ticks - c))) >
                    pair->bound)
                return INFINITY;
            matched = look_ahead(pair, c, &at);
        }
        if (matched) {
            run += match_value(pair, c + at.u, c + at.v);
            if (sd_note_match(&crossings, c, at))
                crossed += crossing_cost(plan, crossings.i, crossings.j);
        }
        if (c + 1 + at.u >= pair->a.length || c + 1 + at.v >= pair->b.length) {
            total += run_value(plan, run);
            run = 0;
            at = (sd_step){0, 0};
        }
        if (!sd_spend(pair->worker, NANOSECONDS_A_LOOK))
            return INFINITY;
    }
    return finish(pair, whole, total, crossed);
}

static double fewest_steps(const sd_plan *plan, size_t a, size_t b, size_t common)
{
    (void)common;
    double shorter = (double)sd_min(a, b), longer = (double)sd_max(a, b);
    if (shorter == 0)
        return longer;
    return has_lower_bound(plan) ? at_least(run_value(plan, longer), most_value(plan, shorter)) : 0;
}

/* With every part at its default it is sift4, and takes that kernel. */
static void prepare_general(sd_plan *plan)
{
    const sd_options *o = &plan->options;
    plan->whole_steps = true;
    if (o->sift4_callbacks || o->tokens != SD_TOKENS_SYMBOLS || o->matcher != SD_MATCHER_EQUAL ||
        o->match_value != SD_MATCH_VALUE_ONE || o->run_value != SD_RUN_VALUE_IDENTITY ||
        o->crossing_cost != SD_CROSSING_COST_ONE)
        plan->reading = SD_READ_TOKENS;
    else
        sd_sift4_method.prepare(plan);
}

const sd_method sd_sift4_general_method = {
    .name = "sift4_general",
    .description = "Sift4 over tokens, such as words, with parts that can be replaced",
    .reads = SD_READS_Q | SD_READS_OFFSET | SD_READS_SIFT4_PARTS,
    .divisor = SD_DIVIDE_BY_LONGER,
    .may_exceed_divisor = true,
    .prepare = prepare_general,
    .steps = general_steps,
    .fewest_steps = fewest_steps,
};
