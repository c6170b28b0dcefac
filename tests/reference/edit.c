#include "memory.h"
#include "reference.h"

#include <math.h>

typedef enum swaps { NO_SWAPS, ADJACENT_SWAPS, EVERY_SWAP, LINKED_SWAPS } swaps;

/* Positions count from 1, as in the recurrences. */
#define A(i) a.symbols[(i)-1]
#define B(j) b.symbols[(j)-1]
#define D(i, j) table[(i) * (b.length + 1) + (j)]

static double least(double x, double y)
{
    return x < y ? x : y;
}

static double swap_cost(const double *table, ref_text b, size_t i, size_t j, size_t k, size_t l,
                        double weight)
{
    return D(k - 1, l - 1) + (double)(i - k + j - l - 1) * weight;
}

static double every_swap(const double *table, ref_text a, ref_text b, size_t i, size_t j,
                         double weight)
{
    double best = INFINITY;
    for (size_t k = 1; k < i; k++) {
        if (A(k) != B(j))
            continue;
        for (size_t l = 1; l < j; l++)
            if (B(l) == A(i))
                best = least(best, swap_cost(table, b, i, j, k, l, weight));
    }
    return best;
}

/* For each position, the one before it that has the same symbol, or 0. */
static size_t *link_equal_symbols(ref_text a)
{
    size_t *earlier = allocate_array(a.length + 1, sizeof *earlier);
    for (size_t i = 1; i <= a.length; i++)
        for (size_t k = i - 1; k > 0 && !earlier[i]; k--)
            earlier[i] = A(k) == A(i) ? k : 0;
    return earlier;
}

static double edit_distance(ref_text a, ref_text b, sd_weights w, swaps allowed)
{
    double *table = allocate_array((a.length + 1) * (b.length + 1), sizeof *table);
    size_t *latest_k = allocate_array(b.length + 1, sizeof *latest_k);
    /* An earlier k or l can only win if what it skips is cheaper to skip than to edit. */
    size_t *earlier_k =
        allowed == LINKED_SWAPS && w.transposition < w.insertion ? link_equal_symbols(a) : NULL;
    size_t *earlier_l =
        allowed == LINKED_SWAPS && w.transposition < w.deletion ? link_equal_symbols(b) : NULL;

    for (size_t j = 0; j <= b.length; j++)
        D(0, j) = (double)j * w.deletion;
    for (size_t i = 1; i <= a.length; i++) {
        size_t latest_l = 0;
        D(i, 0) = (double)i * w.insertion;
        for (size_t j = 1; j <= b.length; j++) {
            double best = D(i - 1, j - 1) + (A(i) == B(j) ? 0 : w.substitution);
            best = least(best, D(i - 1, j) + w.insertion);
            if (allowed == ADJACENT_SWAPS && i > 1 && j > 1 && A(i) == B(j - 1) && A(i - 1) == B(j))
                best = least(best, D(i - 2, j - 2) + w.transposition);
            if (allowed == EVERY_SWAP)
                best = least(best, every_swap(table, a, b, i, j, w.transposition));
            if (allowed == LINKED_SWAPS) {
                for (size_t k = latest_k[j]; k > 0; k = earlier_k ? earlier_k[k] : 0)
                    for (size_t l = latest_l; l > 0; l = earlier_l ? earlier_l[l] : 0)
                        best = least(best, swap_cost(table, b, i, j, k, l, w.transposition));
                if (A(i) == B(j)) {
                    latest_k[j] = i;
                    latest_l = j;
                }
            }
            D(i, j) = least(best, D(i, j - 1) + w.deletion);
        }
    }
    double distance = D(a.length, b.length);
    free(earlier_l);
    free(earlier_k);
    free(latest_k);
    free(table);
    return distance;
}

double ref_hamming(ref_text a, ref_text b, sd_weights w)
{
    if (a.length != b.length)
        return INFINITY;
    size_t different = 0;
    for (size_t i = 1; i <= a.length; i++)
        different += A(i) != B(i);
    return (double)different * w.substitution;
}

double ref_lcs(ref_text a, ref_text b, sd_weights w)
{
    w.substitution = INFINITY;
    return edit_distance(a, b, w, NO_SWAPS);
}

double ref_lv(ref_text a, ref_text b, sd_weights w)
{
    return edit_distance(a, b, w, NO_SWAPS);
}

double ref_osa(ref_text a, ref_text b, sd_weights w)
{
    return edit_distance(a, b, w, ADJACENT_SWAPS);
}

double ref_dl(ref_text a, ref_text b, sd_weights w)
{
    return edit_distance(a, b, w, EVERY_SWAP);
}

double ref_dl_linked(ref_text a, ref_text b, sd_weights w)
{
    return edit_distance(a, b, w, LINKED_SWAPS);
}
