#include "core/plan.h"

#include <math.h>

enum { WEIGHTS = 4, MOST_STEPS_IN_SMALLEST = 64 };

/* What a few roundings of a double add up to, relatively. */
#define NOISE 0x1p-50

/* Weights as whole numbers of a step that is numerator / denominator. */
typedef struct counted {
    uint64_t steps[WEIGHTS];
    double numerator, denominator;
} counted;

uint64_t sd_gcd(uint64_t x, uint64_t y)
{
    while (y != 0) {
        uint64_t rest = x % y;
        x = y;
        y = rest;
    }
    return x;
}

/* It rounds down, so that a bound which is a sum of weights still admits that sum. False if a
 * weight would lose more than this share of itself. */
static bool count_steps(const double weights[WEIGHTS], double numerator, double denominator,
                        double loss, counted *out)
{
    for (int i = 0; i < WEIGHTS; i++) {
        double steps = weights[i] / numerator * denominator;
        if (!(steps < 0x1p53))
            return false;
        double whole = floor(steps) + (ceil(steps) - steps <= steps * NOISE && !sd_is_whole(steps));
        if (steps - whole > steps * loss || (whole == 0 && weights[i] > 0))
            return false;
        out->steps[i] = (uint64_t)whole;
    }
    out->numerator = numerator;
    out->denominator = denominator;
    return true;
}

static bool choose_step(const double weights[WEIGHTS], double largest, counted *out)
{
    if (count_steps(weights, 1, 1, 0, out))
        return true;
    /* Decimals, to about 12 digits. The factor 63 keeps thirds, sevenths and ninths exact. */
    double scale = 63, smallest = largest;
    while (largest * scale < 4e11 && scale < 1e17)
        scale *= 10;
    if (count_steps(weights, 1, scale, NOISE, out))
        return true;
    for (int i = 0; i < WEIGHTS; i++)
        smallest = weights[i] > 0 ? sd_fmin(smallest, weights[i]) : smallest;
    for (int steps = 1; steps <= MOST_STEPS_IN_SMALLEST; steps++)
        if (largest < smallest * 1e6 && count_steps(weights, smallest, steps, NOISE, out))
            return true;
    /* Rounding must stay far below the tolerance, or it would break ties. */
    return scale >= 100 / SD_TOLERANCE && count_steps(weights, 1, scale, 2e-10, out);
}

void sd_plan_steps(sd_plan *plan, sd_weights weights)
{
    const double given[WEIGHTS] = {weights.deletion, weights.insertion, weights.substitution,
                                   weights.transposition};
    double largest = sd_largest_weight(weights);
    bool all_alike = true;
    for (int i = 0; i < WEIGHTS; i++)
        all_alike &= given[i] == 0 || given[i] == largest;
    plan->numerator = plan->denominator = 1;
    plan->steps = weights;
    plan->whole_steps = true;
    if (all_alike && (largest == 1 || largest == 0))
        return;

    counted found;
    if (!choose_step(given, largest, &found)) {
        plan->whole_steps = sd_are_whole(weights);
        return;
    }
    const uint64_t *whole = found.steps;
    double step = (double)sd_gcd(sd_gcd(whole[0], whole[1]), sd_gcd(whole[2], whole[3]));
    double common = (double)sd_gcd((uint64_t)step, (uint64_t)found.denominator);
    plan->steps = (sd_weights){(double)whole[0] / step, (double)whole[1] / step,
                               (double)whole[2] / step, (double)whole[3] / step};
    plan->numerator = found.numerator * (step / common);
    plan->denominator = found.denominator / common;
}

void sd_divide_steps(sd_plan *plan, double parts)
{
    sd_weights *steps = &plan->steps;
    *steps = (sd_weights){steps->deletion * parts, steps->insertion * parts,
                          steps->substitution * parts, steps->transposition * parts};
    plan->denominator *= parts;
}
