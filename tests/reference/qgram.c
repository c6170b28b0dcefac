#include "reference.h"

#include <math.h>
#include <string.h>

/* Sums over the distinct q-grams of both strings, x and y being the counts in a and b. */
typedef struct profile_sums {
    double difference, shared, distinct, in_a, in_b, xy, xx, yy;
} profile_sums;

static size_t occurrences(ref_text text, const uint32_t *gram, size_t q, size_t starts_before)
{
    size_t count = 0;
    for (size_t i = 0; i + q <= text.length && i < starts_before; i++)
        count += text.symbols[i] == gram[0] && !memcmp(text.symbols + i, gram, q * sizeof *gram);
    return count;
}

static void add_gram(profile_sums *sums, ref_text a, ref_text b, const uint32_t *gram, size_t q)
{
    double x = (double)occurrences(a, gram, q, SIZE_MAX);
    double y = (double)occurrences(b, gram, q, SIZE_MAX);
    sums->difference += fabs(x - y);
    sums->shared += x > 0 && y > 0;
    sums->distinct += 1;
    sums->in_a += x > 0;
    sums->in_b += y > 0;
    sums->xy += x * y;
    sums->xx += x * x;
    sums->yy += y * y;
}

static profile_sums compare_profiles(ref_text a, ref_text b, size_t q)
{
    profile_sums sums = {0};
    for (size_t i = 0; i + q <= a.length; i++)
        if (!occurrences(a, a.symbols + i, q, i))
            add_gram(&sums, a, b, a.symbols + i, q);
    for (size_t j = 0; j + q <= b.length; j++)
        if (!occurrences(b, b.symbols + j, q, j) && !occurrences(a, b.symbols + j, q, SIZE_MAX))
            add_gram(&sums, a, b, b.symbols + j, q);
    return sums;
}

static double short_ratio(ref_text a, ref_text b, sd_short short_strings)
{
    if (short_strings == SD_SHORT_INF)
        return INFINITY;
    return a.length != b.length || memcmp(a.symbols, b.symbols, a.length * sizeof *a.symbols) != 0;
}

double ref_qgram(ref_text a, ref_text b, size_t q, sd_short short_strings)
{
    if (q == 0)
        return 0;
    if ((a.length < q || b.length < q) && short_strings == SD_SHORT_INF)
        return INFINITY;
    return compare_profiles(a, b, q).difference;
}

static double of_either(profile_sums sums)
{
    return sums.distinct;
}

static double of_the_mean(profile_sums sums)
{
    return (sums.in_a + sums.in_b) / 2;
}

static double of_the_smaller(profile_sums sums)
{
    return fmin(sums.in_a, sums.in_b);
}

static double unshared(ref_text a, ref_text b, size_t q, sd_short short_strings,
                       double (*whole)(profile_sums sums))
{
    if (q == 0)
        return 0;
    if (a.length < q || b.length < q)
        return short_ratio(a, b, short_strings);
    profile_sums sums = compare_profiles(a, b, q);
    return 1 - sums.shared / whole(sums);
}

double ref_jaccard(ref_text a, ref_text b, size_t q, sd_short short_strings)
{
    return unshared(a, b, q, short_strings, of_either);
}

double ref_dice(ref_text a, ref_text b, size_t q, sd_short short_strings)
{
    return unshared(a, b, q, short_strings, of_the_mean);
}

double ref_overlap(ref_text a, ref_text b, size_t q, sd_short short_strings)
{
    return unshared(a, b, q, short_strings, of_the_smaller);
}

double ref_cosine(ref_text a, ref_text b, size_t q, sd_short short_strings)
{
    if (q == 0)
        return 0;
    if (a.length < q || b.length < q)
        return short_ratio(a, b, short_strings);
    profile_sums sums = compare_profiles(a, b, q);
    if (sums.xy * sums.xy == sums.xx * sums.yy)
        return 0;
    return 1 - sums.xy / sqrt(sums.xx * sums.yy);
}
