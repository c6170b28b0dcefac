/* How much the library allocates, and what it does without memory. */
#include "../support/allocations.h"
#include "../support/answers.h"
#include "../support/specs.h"

#include <errno.h>

START_TEST(a_short_pair_allocates_nothing)
{
    const struct {
        alphabet letters;
        size_t longest; /* 128 bytes */
    } texts[] = {
        {{'a', 1, 1}, 128}, {TWO_LETTERS, 128}, {{1, 127, 1}, 128}, {CYRILLIC, 64}, {CJK, 42}};
    const char *spec = SPECS[_i];
    start_random(spec);
    watch_allocations();
    sd_options options = options_for(spec);
    for (size_t n = 0; n < 8 * COUNT(texts); n++) {
        size_t longest = texts[n / 8].longest / (tries_every_swap(&options) ? 2 : 1);
        strings pair = random_strings(texts[n / 8].letters, n % 2 ? longest : 0, longest, 2);
        const char *a = with_nul(pair.items[0]), *b = with_nul(pair.items[1]);
        double distance = -1;
        assert_ok(sd_compare(&options, pair.items[0], pair.items[1], &distance));
        ck_assert_double_eq(sd_distance(spec, a, b), distance);
        ck_assert_double_le(sd_similarity(spec, a, b), 1);
        ck_assert_msg(allocations_so_far().calls == 0, "%s allocated for %s and %s", spec, a, b);
    }
}
END_TEST

START_TEST(a_long_pair_needs_linear_space)
{
    enum { LENGTH = 3000, BYTES_A_SYMBOL = 200 };
    static const char *const specs[] = {
        "lv",  "lv:w=1/2/2", "osa",   "osa:w=1/1/1/0.5", "dl",        "dl:w=1/1/1/0.1",
        "lcs", "jw",         "sift4", "cosine:q=3",      "lv:max=50",
    };
    start_random("linear space");
    for (size_t i = 0; i < COUNT(specs); i++) {
        /* Only a cheap transposition in dl may need space for each distinct symbol. */
        sd_options options = options_for(specs[i]);
        alphabet letters = tries_every_swap(&options) ? FOUR_LETTERS : CJK;
        sd_str a = encode(random_text(letters, LENGTH)), b = encode(random_text(letters, LENGTH));
        double distance;
        watch_allocations();
        assert_ok(sd_compare(&options, a, b, &distance));
        allocations used = allocations_so_far();
        ck_assert_msg(used.peak_bytes <= (size_t)2 * LENGTH * BYTES_A_SYMBOL && !used.live_bytes,
                      "%s took %zu bytes and kept %zu", specs[i], used.peak_bytes, used.live_bytes);
    }
}
END_TEST

START_TEST(no_memory_is_an_error)
{
    start_random("no memory");
    strings texts = random_strings(LATIN, 50000, 50000, 2);
    texts.items[0] = encode(random_text(CYRILLIC, 50000));
    const char *a = with_nul(texts.items[0]), *b = with_nul(texts.items[1]);
    sd_options options = options_for("osa");
    double out[4];
    sd_index *index;
    sd_qgrams *counter;
    watch_allocations();
    allow_allocations(0);
    assert_fails(sd_compare(&options, texts.items[0], texts.items[1], out), SD_ERROR_MEMORY,
                 "memory");
    assert_fails(sd_matrix(&options, texts.items, 2, texts.items, 2, out), SD_ERROR_MEMORY,
                 "memory");
    assert_fails(sd_index_new(&options, texts.items, 2, &index), SD_ERROR_MEMORY, "memory");
    options = options_for("qgram");
    assert_fails(sd_qgrams_new(&options, &counter), SD_ERROR_MEMORY, "memory");
    ck_assert(isnan(sd_distance("lv", a, b)) && errno == ENOMEM);

    assert_ok(sd_set_allocator(NULL, NULL, NULL));
    ck_assert_double_eq(sd_distance("qgram", a, b), 100000);
}
END_TEST

static void *never_allocate(void *user, size_t size)
{
    (void)user, (void)size;
    return NULL;
}

START_TEST(an_allocator_needs_both_functions)
{
    assert_fails(sd_set_allocator(never_allocate, NULL, NULL), SD_ERROR_ARGUMENT, "");
}
END_TEST

void add_tests(Suite *suite)
{
    if (!SD_SEPARATE_PIECES)
        add_test_on_each_isa(suite, a_short_pair_allocates_nothing, SPEC_COUNT);
    add_test_on_each_isa(suite, a_long_pair_needs_linear_space, 1);
    add_test(suite, no_memory_is_an_error, 1);
    add_test(suite, an_allocator_needs_both_functions, 1);
}
