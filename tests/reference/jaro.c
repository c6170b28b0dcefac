#include "memory.h"
#include "reference.h"

#include <math.h>

typedef struct jaro_counts {
    double matches, out_of_place, prefix;
} jaro_counts;

static jaro_counts count_matches(ref_text a, ref_text b)
{
    size_t half = (a.length > b.length ? a.length : b.length) / 2;
    size_t window = half > 0 ? half - 1 : 0;
    uint32_t *matched = allocate_array(a.length, sizeof *matched);
    bool *taken = allocate_array(b.length, sizeof *taken);
    size_t m = 0, h = 0, prefix = 0;

    for (size_t i = 0; i < a.length; i++) {
        for (size_t j = i > window ? i - window : 0; j < b.length && j <= i + window; j++) {
            if (!taken[j] && a.symbols[i] == b.symbols[j]) {
                taken[j] = true;
                matched[m++] = a.symbols[i];
                break;
            }
        }
    }
    for (size_t j = 0, next = 0; j < b.length; j++)
        if (taken[j])
            h += b.symbols[j] != matched[next++];
    while (prefix < 4 && prefix < a.length && prefix < b.length &&
           a.symbols[prefix] == b.symbols[prefix])
        prefix++;
    free(taken);
    free(matched);
    return (jaro_counts){(double)m, (double)h, (double)prefix};
}

double ref_jw(ref_text a, ref_text b, sd_weights w, double p, double bt)
{
    if (a.length == 0 && b.length == 0)
        return 0;
    jaro_counts counts = count_matches(a, b);
    double m = counts.matches, h = counts.out_of_place;
    if (m == 0)
        return 1;
    double d = 1 - (w.deletion * m / (double)a.length + w.insertion * m / (double)b.length +
                    w.substitution * (m - h / 2) / m) /
                       3;
    return d > bt ? d * (1 - p * counts.prefix) : d;
}

double ref_jaro_winkler(ref_text a, ref_text b, double p)
{
    if (a.length == 0 && b.length == 0)
        return 0;
    jaro_counts counts = count_matches(a, b);
    double m = counts.matches, h = counts.out_of_place;
    if (m == 0)
        return 1;
    double s = (m / (double)a.length + m / (double)b.length + (m - floor(h / 2)) / m) / 3;
    return s > 0.7 ? (1 - s) * (1 - p * counts.prefix) : 1 - s;
}
