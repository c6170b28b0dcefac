#include "link/decide/pairs.h"

enum { ROUNDS = 5, PRIOR_UNTAKEN = 20 /* right records */, NANOSECONDS_A_PAIR = 30 };

static const double SUREST_CLAIM = 12; /* log-odds */
static const double MOST_TAKEN = 0.95;
/* A record's probabilities may add up to more than 1. It keeps this much of its best pair's doubt.
 */
static const double LEAST_NONE = 0.1;

void sd_choose_best(const sd_scores *scores, bool is_one_table, sd_choice *out)
{
    for (size_t left = 0; left < scores->lists[SD_LEFT].count; left++) {
        size_t slot = sd_best_slot(scores, left);
        if (scores->pairs[slot].right == SD_NO_RECORD)
            continue;
        sd_positions rows = sd_rows_of(&scores->lists[SD_LEFT], left);
        const uint32_t *others = sd_rows_of(&scores->lists[SD_RIGHT], scores->pairs[slot].right).at;
        for (size_t r = 0; r < rows.count; r++)
            out[rows.at[r]] =
                (sd_choice){(uint32_t)slot, others[is_one_table && others[0] == rows.at[r]]};
    }
}

size_t sd_choose_top(const sd_scores *scores, size_t left, size_t k, double least, sd_choice *out)
{
    const sd_scored *pairs = scores->pairs;
    uint32_t ranked[SD_MOST_WIDTH];
    size_t count = 0, chosen = 0;
    for (size_t p = left * scores->width;
         p < (left + 1) * scores->width && pairs[p].right != SD_NO_RECORD; p++) {
        if (sd_probability_of(pairs[p].log_odds) < least)
            continue;
        size_t place = count++;
        for (; place > 0 && sd_is_better_pair(scores, pairs[p], pairs[ranked[place - 1]]); place--)
            ranked[place] = ranked[place - 1];
        ranked[place] = (uint32_t)p;
    }
    for (size_t place = 0; place < count; place++) {
        sd_positions rows = sd_rows_of(&scores->lists[SD_RIGHT], pairs[ranked[place]].right);
        for (size_t r = 0; r < rows.count && chosen < k; r++, chosen++)
            if (out)
                out[chosen] = (sd_choice){ranked[place], rows.at[r]};
    }
    return chosen;
}

/* Belief propagation for a matching (Williams and Lau, 2014). A pair's claim is its odds within its
 * left record, given what other left records claim of the rivals. */
typedef struct contest {
    sd_scores *scores;
    float *claims;  /* by slot */
    double *totals; /* by right record: of the claims on it */
    double untaken; /* the share of the right records */
} contest;

/* Returns the probability that the left record gets any. */
static double revise_claims(const contest *c, size_t left, bool is_last)
{
    size_t first = left * c->scores->width, count = 0;
    sd_scored *pairs = c->scores->pairs + first;
    double own[SD_MOST_WIDTH], free[SD_MOST_WIDTH], all = 0, most = 0, sum = 0;
    for (; count < c->scores->width && pairs[count].right != SD_NO_RECORD; count++) {
        uint32_t right = pairs[count].right;
        bool has_more_rows = sd_rows_of(&c->scores->lists[SD_RIGHT], right).count > 1;
        own[count] = sd_probability_of(sd_fmin(pairs[count].log_odds, SUREST_CLAIM));
        free[count] =
            has_more_rows ? 1 : 1 / (1 + sd_fmax(0, c->totals[right] - c->claims[first + count]));
        most = sd_fmax(most, own[count]);
        sum += own[count];
        all += own[count] * free[count];
    }
    /* A free pair is the likelier, the fewer free records there are on each of its two sides. */
    double none = sd_fmax(1 - sum, LEAST_NONE * (1 - most)) * c->untaken * c->untaken;
    for (size_t k = 0; k < count; k++) {
        float claim = (float)(own[k] / (none + sd_fmax(0, all - own[k] * free[k])));
        c->totals[pairs[k].right] += (double)claim - c->claims[first + k];
        c->claims[first + k] = claim;
        if (is_last && pairs[k].log_odds < SD_CERTAIN)
            pairs[k].log_odds = sd_short_of_certain(log(claim * free[k]));
    }
    return all / (all + none);
}

sd_status sd_compete(sd_scores *scores, sd_worker *worker)
{
    sd_arena_mark mark = sd_mark(&worker->arena);
    size_t lefts = scores->lists[SD_LEFT].count, rights = scores->lists[SD_RIGHT].count;
    contest c = {scores, sd_take_zeroed(&worker->arena, sd_slot_count(scores), sizeof *c.claims),
                 sd_take_zeroed(&worker->arena, rights, sizeof *c.totals), 1};
    for (int round = 1; round <= ROUNDS; round++) {
        double taken = 0;
        for (size_t left = 0; left < lefts && sd_spend(worker, scores->width * NANOSECONDS_A_PAIR);
             left++)
            taken += revise_claims(&c, left, round == ROUNDS);
        c.untaken = 1 - MOST_TAKEN * sd_fmin(taken / (double)(rights + PRIOR_UNTAKEN), 1);
    }
    sd_rewind(&worker->arena, mark);
    return sd_worker_status(worker);
}

/* The surest pairs choose first, and nothing is taken from them again. */
sd_status sd_choose_one_to_one(const sd_scores *scores, sd_worker *worker, sd_choice *out)
{
    const sd_record_list *left = &scores->lists[SD_LEFT], *right = &scores->lists[SD_RIGHT];
    uint32_t *left_used = sd_take_zeroed(&worker->arena, left->count, sizeof *left_used),
             *right_used = sd_take_zeroed(&worker->arena, right->count, sizeof *right_used);
    if (!left_used || !right_used)
        return SD_ERROR_MEMORY;
    sd_positions ranked;
    SD_TRY(sd_rank_slots(scores, 0, worker, &ranked));
    for (size_t r = 0; r < ranked.count && sd_spend(worker, NANOSECONDS_A_PAIR); r++) {
        size_t i = ranked.at[r] / scores->width, j = scores->pairs[ranked.at[r]].right;
        sd_positions own = sd_rows_of(left, i), others = sd_rows_of(right, j);
        while (left_used[i] < own.count && right_used[j] < others.count)
            out[own.at[left_used[i]++]] = (sd_choice){ranked.at[r], others.at[right_used[j]++]};
    }
    return sd_worker_status(worker);
}
