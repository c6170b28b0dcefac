/* Sift's lower bounds and its early exit are not proved, so they are tried on many pairs. */
#include "../support/answers.h"

#include <stdio.h>

static const struct {
    const char *name, *options;
    double share_of_length_difference;
} METHODS[] = {
    {"sift3", "", 0.5},         {"sift4_simple", "", 1},      {"sift4", "", 1},
    {"sift4", ",w=1/1/1/0", 1}, {"sift4", ",w=1/1/1/0.5", 1}, {"sift4", ",w=1/1/1/2", 1},
};

static void check_lower_bound(const answers *known, double share)
{
    for (size_t i = 0; i < known->a.count; i++) {
        for (size_t j = 0; j < known->b.count; j++) {
            double gap = fabs((double)known->a.items[i].size - (double)known->b.items[j].size);
            double distance = known->distances[i * known->b.count + j];
            if (distance < share * gap)
                fail_at(known, i, j, "%g is below the lower bound", distance);
        }
    }
}

/* The tightest bound that each pair is within, and one that it just misses. */
static void check_early_exit(const answers *known)
{
    sd_options options = known->options;
    for (size_t cell = 0; cell < known->a.count * known->b.count; cell++) {
        size_t i = cell / known->b.count, j = cell % known->b.count;
        double distance = known->distances[cell], within, beyond = INFINITY;
        options.max_dist = distance;
        assert_ok(sd_compare(&options, known->a.items[i], known->b.items[j], &within));
        options.max_dist = distance - 0.25;
        if (distance > 0)
            assert_ok(sd_compare(&options, known->a.items[i], known->b.items[j], &beyond));
        if (within != distance || beyond != INFINITY)
            fail_at(known, i, j, "bounds beside %g gave %g and %g", distance, within, beyond);
    }
}

START_TEST(bounds_lose_no_pair)
{
    static const int offsets[] = {0, 1, 2, 3, 5, 8, 30};
    for (size_t n = 0; n < COUNT(offsets); n++) {
        char spec[64];
        (void)snprintf(spec, sizeof spec, "%s:offset=%d%s", METHODS[_i].name, offsets[n],
                       METHODS[_i].options);
        start_random(spec);
        for (uint32_t letters = 2; letters <= 16; letters *= 2) {
            size_t mark = memory_mark();
            strings all = random_strings((alphabet){'a', letters, 1}, 0, 24, 120);
            answers known = textbook_answers(spec, all, all);
            check_lower_bound(&known, METHODS[_i].share_of_length_difference);
            check_early_exit(&known);
            release_since(mark);
        }
    }
}
END_TEST

void add_tests(Suite *suite)
{
    add_slow_test(suite, bounds_lose_no_pair, COUNT(METHODS));
}
