/* One long pair, where bands, strips and a growing bound decide what is computed at all. */
#include "../support/answers.h"

static const char *const EDIT_SPECS[] = {
    "lv",
    "osa",
    "lcs",
    "dl",
    "lv:w=1/2/2",
    "lv:w=0/1/1",
    "lv:w=1/1/2",
    "osa:w=1/1/1/0.5",
    "lcs:w=0.3/0.7",
    "osa:w=0.2/0.9/0.123456789/0.3",
    "dl:w=2/1/3/2",
    "dl:w=1/1/1/0.1",
};

typedef enum difference {
    FEW_EDITS,
    SPREAD_EDITS,
    EDITS_AT_THE_START,
    EDITS_AT_THE_END,
    INSERTED_BLOCK,
    MOVED_BLOCK,
    SWAPS_AT_WORD_BORDERS,
    UNRELATED,
    DIFFERENCES
} difference;

static ref_text swap_at_word_borders(ref_text text)
{
    uint32_t *symbols = test_array(text.length, sizeof *symbols);
    for (size_t i = 0; i < text.length; i++) {
        size_t other = i % 64 == 63 ? i + 1 : i % 64 == 0 && i > 0 ? i - 1 : i;
        symbols[i] = text.symbols[other < text.length ? other : i];
    }
    /* No common start, whose removal would move the borders. */
    symbols[0] = '#';
    return (ref_text){symbols, text.length};
}

static ref_text make_different(ref_text text, alphabet letters, difference kind)
{
    size_t n = text.length, block = random_between(n / 20, n / 3);
    switch (kind) {
    case FEW_EDITS:
        return edit_text(text, letters, random_between(1, 6), 0, n);
    case SPREAD_EDITS:
        return edit_text(text, letters, random_between(n / 100, n / 6), 0, n);
    case EDITS_AT_THE_START:
        return edit_text(edit_text(text, letters, 1, n, n), letters, block / 2, 0, block);
    case EDITS_AT_THE_END:
        return edit_text(edit_text(text, letters, 1, 0, 0), letters, block / 2, n - block, n - 3);
    case INSERTED_BLOCK: {
        ref_text extra = random_text(letters, block);
        return edit_text(insert_text(text, random_below(n), extra), letters, 8, 0, n + block);
    }
    case MOVED_BLOCK:
        return insert_text((ref_text){text.symbols + block, n - block}, n - block,
                           (ref_text){text.symbols, block});
    case SWAPS_AT_WORD_BORDERS:
        return swap_at_word_borders(text);
    default:
        return random_text(letters, random_between(n / 2, n));
    }
}

/* Without a bound, with one exactly on the distance, and with one on each side of it. */
static void check_pair(answers known)
{
    const double factors[] = {NAN, 1, 0.9999, 0.5, 2.5};
    for (size_t i = 0; i < COUNT(factors); i++) {
        known.options.max_dist =
            isfinite(known.distances[0]) ? factors[i] * known.distances[0] : NAN;
        check_compare(&known);
    }
}

static strings only(ref_text text)
{
    strings one = new_strings(1);
    one.items[0] = encode(text);
    return one;
}

static void check_against_textbook(const char *spec, alphabet letters, size_t length,
                                   difference kind)
{
    size_t mark = memory_mark();
    ref_text text = random_text(letters, length);
    strings a = only(text), b = only(make_different(text, letters, kind));
    check_pair(random_below(2) ? textbook_answers(spec, a, b) : textbook_answers(spec, b, a));
    release_since(mark);
}

START_TEST(edit_distances)
{
    const char *spec = EDIT_SPECS[_i];
    sd_options options = options_for(spec);
    bool every_swap = tries_every_swap(&options);
    bool plain = _i < 5;
    start_random(spec);
    for (difference kind = 0; kind < DIFFERENCES; kind++) {
        for (size_t words = 2; words <= (plain ? 32U : 8U); words *= 2) {
            alphabet letters = every_swap ? (alphabet){'0', 75, 1} : random_alphabet();
            check_against_textbook(spec, letters, 64 * words - 1 + random_below(3), kind);
        }
    }
    difference kind = (difference)random_below(DIFFERENCES);
    check_against_textbook(spec, every_swap ? CJK : FOUR_LETTERS, plain ? 4500 : 2100, kind);
}
END_TEST

/* Too many edits for diagonals, so that a greedy path guesses the band. It keeps track, takes a
 * detour at a short block, is lost at a long one, or comes to the end of one string early. */
START_TEST(a_path_guesses_the_band)
{
    enum { LENGTH = 3000 };
    static const struct {
        size_t at, length;
    } blocks[] = {{0, 0}, {LENGTH / 2, 12}, {LENGTH / 2, 200}, {LENGTH, 40}};
    const char *spec = EDIT_SPECS[_i];
    start_random(spec);
    for (size_t i = 0; i < 2 * COUNT(blocks); i++) {
        size_t mark = memory_mark();
        alphabet letters = i % 2 ? CJK : random_below(2) ? LATIN : FOUR_LETTERS;
        ref_text text = random_text(letters, LENGTH);
        ref_text longer =
            insert_text(text, blocks[i / 2].at, random_text(letters, blocks[i / 2].length));
        strings a = only(edit_text(text, letters, LENGTH / 7, 0, LENGTH)), b = only(longer);
        check_pair(random_below(2) ? textbook_answers(spec, a, b) : textbook_answers(spec, b, a));
        release_since(mark);
    }
}
END_TEST

static const char *const OTHER_SPECS[] = {
    "hamming", "jw:p=0.1",     "jaro_winkler", "qgram:q=2",         "jaccard:q=5", "cosine:q=70",
    "sift3",   "sift4_simple", "sift4",        "sift4:offset=1000", "soundex",
};

START_TEST(other_methods)
{
    start_random(OTHER_SPECS[_i]);
    for (difference kind = 0; kind < DIFFERENCES; kind++) {
        alphabet letters = random_alphabet();
        check_against_textbook(OTHER_SPECS[_i], letters, random_between(200, 1500), kind);
    }
}
END_TEST

/* Too long for the textbook. Symbols that a lacks are put into b, in place of others or between
 * them; each takes an edit of its own, and no more is needed. Quadratic time would not finish. */
START_TEST(time_follows_the_distance)
{
    static const struct {
        const char *spec;
        size_t length, edits;
        double replaced, added;
    } cases[] = {
        {"lv", 10000000, 150, 1, 1},       {"osa", 2000000, 150, 1, 1},
        {"lcs", 2000000, 150, 2, 1},       {"dl", 300000, 150, 1, 1},
        {"lv:w=1/2/2", 300000, 150, 2, 1}, {"osa:w=1/1/1/0.5", 300000, 150, 1, 1},
        {"lv", 250000, 22000, 1, 1}, /* a path too far to leap to at once */
    };
    size_t length = cases[_i].length / (running_slowly() ? 10 : 1), b_length = 0;
    start_random(cases[_i].spec);
    ref_text a = random_text(LATIN, length);
    uint32_t *b = test_array(2 * length, sizeof *b);
    double distance = 0;
    for (size_t i = 0; i < length; i++) {
        bool edited = random_below(length / cases[_i].edits) == 0;
        bool replaced = edited && random_below(2);
        if (edited) {
            b[b_length++] = '#';
            distance += replaced ? cases[_i].replaced : cases[_i].added;
        }
        if (!replaced)
            b[b_length++] = a.symbols[i];
    }
    answers known = new_answers(cases[_i].spec, only(a), only((ref_text){b, b_length}));
    known.distances[0] = distance;
    known.similarities[0] = ref_similarity(&known.options, distance, length, b_length);
    check_compare(&known);
}
END_TEST

START_TEST(a_bound_ends_the_work_on_unrelated_strings)
{
    enum { LENGTH = 2000000 };
    start_random("unrelated");
    sd_str a = encode(random_text(LATIN, LENGTH)), b = encode(random_text(LATIN, LENGTH));
    static const char *const specs[] = {"lv:max=5",  "osa:max=500",      "lcs:max=50",
                                        "dl:max=20", "lv:w=1/2/2,max=9", "sift4:max=3"};
    for (size_t i = 0; i < COUNT(specs); i++) {
        sd_options options = options_for(specs[i]);
        double distance = 0;
        assert_ok(sd_compare(&options, a, b, &distance));
        ck_assert_msg(distance == INFINITY, "%s gave %g", specs[i], distance);
    }
}
END_TEST

void add_tests(Suite *suite)
{
    add_test_on_each_isa(suite, edit_distances, COUNT(EDIT_SPECS));
    add_test_on_each_isa(suite, a_path_guesses_the_band, 4);
    add_test_on_each_isa(suite, other_methods, COUNT(OTHER_SPECS));
    add_test_on_each_isa(suite, time_follows_the_distance, 7);
    add_test(suite, a_bound_ends_the_work_on_unrelated_strings, 1);
}
