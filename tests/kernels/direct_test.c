/* One pair straight from its bytes: at every length, beside guard pages, against the textbook. */
#include "../support/answers.h"
#include "../support/pages.h"
#include "../support/prose.h"

static const char *const SPECS[] = {
    "lv",
    "osa",
    "lcs",
    "dl",
    "hamming",
    "jw:p=0.1",
    "jaro_winkler",
    "wratio",
    "lcs:w=0.3/0.7",
    "lv:w=1/2/2",
    "lv:w=0.5/0.1/0.3",
    "smith_waterman",
    "dl:w=2/2/2/2",
    "lv:normalized=yes",
    "jw:w=0.5/1/0.7",
    "osa:unit=byte",
    "jaro_winkler:unit=byte",
};

static const alphabet EVERY_ASCII = {0, 128, 1}, COLLIDING = {0x100, 200, 128};

/* A page for each string, between pages that end the process. */
typedef struct pages {
    char *start[2];
    size_t size;
} pages;

static pages new_pages(void)
{
    pages made = {.size = 4 * page_size()};
    for (size_t i = 0; i < 2; i++)
        made.start[i] = fenced_pages(made.size);
    return made;
}

/* Beside it lie bytes that would change the result. */
static strings placed(const pages *room, size_t page, sd_str text, guard side)
{
    strings one = new_strings(1);
    require(text.size + 64 <= room->size);
    char *start = room->start[page] + (side == GUARD_AFTER ? room->size - text.size : 0);
    memset(side == GUARD_AFTER ? start - 64 : start + text.size, random_below(2) ? 'a' : 0xff, 64);
    one.items[0] = (sd_str){memcpy(start, text.data, text.size), text.size};
    return one;
}

static void check_beside_guards(const pages *room, const char *spec, sd_str a, sd_str b)
{
    strings x = placed(room, 0, a, GUARD_AFTER), y = placed(room, 1, b, GUARD_AFTER);
    answers known = textbook_answers(spec, x, y);
    for (guard side = GUARD_AFTER; side <= GUARD_BEFORE; side++) {
        known.a = placed(room, 0, a, side);
        known.b = placed(room, 1, b, side);
        const double factors[] = {NAN, 1, 0.9999, (double)random_below(10) / 10};
        for (size_t i = 0; i < COUNT(factors); i++) {
            known.options.max_dist =
                isfinite(known.distances[0]) ? factors[i] * known.distances[0] : NAN;
            check_compare(&known);
        }
    }
}

static ref_text partner_of(ref_text text, alphabet letters, size_t kind)
{
    size_t n = text.length;
    switch (kind) {
    case 0:
        return random_text(letters, n);
    case 1:
        return random_text(letters, random_below(n + 1));
    case 2:
        return random_text(letters, random_below(12));
    case 3:
        return edit_text(text, letters, random_below(3), 0, n);
    default:
        return edit_text(text, letters, random_between(3, n / 4 + 3), 0, n);
    }
}

static void check_length(const pages *room, const char *spec, alphabet letters, size_t length)
{
    for (size_t kind = 0; kind < 5; kind++) {
        size_t mark = memory_mark(), first = random_below(2);
        ref_text text = random_text(letters, length);
        sd_str both[] = {encode(text), encode(partner_of(text, letters, kind))};
        check_beside_guards(room, spec, both[first], both[!first]);
        release_since(mark);
    }
}

START_TEST(every_length)
{
    const alphabet all[] = {TWO_LETTERS, FOUR_LETTERS, LATIN, EVERY_ASCII};
    const alphabet others[] = {CYRILLIC, CJK, COLLIDING, {'a', 60, 1}};
    start_random(SPECS[_i]);
    pages room = new_pages();
    for (size_t length = 0; length <= 140; length++) {
        check_length(&room, SPECS[_i], all[random_below(COUNT(all))], length);
        check_length(&room, SPECS[_i], others[random_below(COUNT(others))], length);
    }
}
END_TEST

/* Where a word, a block of words or a whole path ends. */
START_TEST(longer_pairs)
{
    static const size_t lengths[] = {171, 192, 256, 320, 384, 512, 640, 1024, 2048};
    start_random(SPECS[_i]);
    pages room = new_pages();
    for (size_t i = 0; i < COUNT(lengths); i++)
        for (size_t length = lengths[i]; length <= lengths[i] + 1; length++)
            check_length(&room, SPECS[_i], random_below(2) ? FOUR_LETTERS : LATIN, length);
}
END_TEST

static double distance_of(const char *spec, sd_str a, sd_str b)
{
    sd_options options = options_for(spec);
    double distance = NAN;
    assert_ok(sd_compare(&options, a, b, &distance));
    return distance;
}

START_TEST(case_is_ignored_as_in_lower_case)
{
    const char *plain = SPECS[_i], *spec = formatted("%s:ignore=case", plain);
    start_random(spec);
    pages room = new_pages();
    for (size_t length = 0; length <= 530; length += length < 140 ? 1 : 31) {
        size_t mark = memory_mark();
        ref_text text = random_text(EVERY_ASCII, length);
        sd_str given[] = {encode(text), encode(edit_text(text, EVERY_ASCII, 2, 0, length))};
        sd_str lower[2];
        for (size_t side = 0; side < 2; side++) {
            char *mixed = test_array(given[side].size + 1, 1);
            char *lowered = test_array(given[side].size + 1, 1);
            for (size_t i = 0; i < given[side].size; i++) {
                char c = given[side].data[i];
                bool is_letter = (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
                lowered[i] = (char)(is_letter ? c | 0x20 : c);
                mixed[i] = (char)(is_letter && random_below(2) ? c ^ 0x20 : c);
            }
            lower[side] = (sd_str){lowered, given[side].size};
            given[side] =
                placed(&room, side, (sd_str){mixed, given[side].size}, (guard)(length % 2))
                    .items[0];
        }
        assert_agree(distance_of(spec, given[0], given[1]), distance_of(plain, lower[0], lower[1]));
        release_since(mark);
    }
    ck_assert(distance_of(spec, sd_cstr("\u00C9T\u00C9"), sd_cstr("\u00E9t\u00E9")) == 0);
}
END_TEST

/* Even where the lengths, the common ends or the bound settle the distance. */
START_TEST(a_bad_byte_is_found_at_every_place)
{
    enum { LONGEST = 270 };
    char good[LONGEST], bad[LONGEST];
    memset(good, 'a', sizeof good);
    memset(bad, 'a', sizeof bad);
    sd_options options = options_for(SPECS[_i]);
    for (size_t size = 1; size <= LONGEST; size += size < 140 ? 1 : 13) {
        for (size_t at = 0; at < size; at++) {
            double distance;
            bad[at] = (char)0x80;
            sd_str text = {bad, size}, other = {at % 3 ? good : bad, at % 2 ? size : size / 3};
            options.max_dist = at % 5 ? NAN : 0;
            options.ignore = at % 7 ? 0 : SD_IGNORE_CASE;
            require(sd_compare(&options, text, other, &distance) == SD_ERROR_ENCODING);
            require(sd_compare(&options, other, text, &distance) == SD_ERROR_ENCODING);
            bad[at] = 'a';
        }
    }
}
END_TEST

/* A gap in either string, over each border of a word. Distinct symbols leave no other short path.
 */
START_TEST(transpositions_span_words)
{
    static const size_t lengths[] = {60, 126, 600, 2300};
    size_t length = lengths[_i];
    start_random("gaps");
    for (size_t start = 52; start + 4 < length; start += length < 200 ? 1 : 61) {
        size_t mark = memory_mark(), gap = random_between(1, random_below(4) ? 6 : 70);
        ref_text text = random_text(random_below(4) || _i < 2 ? LATIN : CJK, length);
        uint32_t *a = memcpy(test_array(length, sizeof *a), text.symbols, length * sizeof *a);
        uint32_t *b = memcpy(test_array(length, sizeof *b), text.symbols, length * sizeof *b);
        a[0] = a[length - 1] = '#';
        a[start] = b[start + 1] = '<';
        a[start + 1] = b[start] = '>';
        ref_text gapped =
            insert_text((ref_text){b, length}, start + 1, random_text((alphabet){'0', 10, 1}, gap));
        /* Which string is the longer decides which has the rows. */
        ref_text other = insert_text((ref_text){a, length}, length,
                                     random_text((alphabet){'#', 1, 1}, random_below(2) * 2 * gap));
        double expected = ref_dl_linked(other, gapped, (sd_weights){1, 1, 1, 1});
        assert_agree(distance_of("dl", encode(other), encode(gapped)), expected);
        release_since(mark);
    }
}
END_TEST

/* More than a thread remembers, and some that start alike. */
START_TEST(specs_may_take_turns)
{
    static const struct {
        const char *spec;
        double distance;
    } cases[] = {{"lv", 3},  {"lv:max=2", INFINITY}, {"lv:max=3", 3}, {"lcs", 3},
                 {"osa", 3}, {"lv:w=2/2/2", 6},      {"dl", 2},       {"hamming", INFINITY}};
    start_random("turns");
    for (size_t call = 0; call < 2000; call++) {
        size_t i = random_below(call < 1000 ? COUNT(cases) : 3);
        require(sd_distance(cases[i].spec, "ca", "abc") == cases[i].distance);
        i = random_below(COUNT(cases));
        if (call % 4 == 0)
            require(distance_of(cases[i].spec, sd_cstr("ca"), sd_cstr("abc")) == cases[i].distance);
    }
    ck_assert(isnan(sd_distance("", "a", "b")) && isnan(sd_distance("l", "a", "b")));
}
END_TEST

void add_tests(Suite *suite)
{
    enum { WITHOUT_KEYS = 5, IN_CODE_POINTS = 15 };
    add_test_on_each_isa(suite, every_length, COUNT(SPECS));
    add_test_on_each_isa(suite, longer_pairs, 7);
    add_test_on_each_isa(suite, case_is_ignored_as_in_lower_case, WITHOUT_KEYS);
    add_test_on_each_isa(suite, a_bad_byte_is_found_at_every_place, IN_CODE_POINTS);
    add_test_on_each_isa(suite, transpositions_span_words, 4);
    add_test(suite, specs_may_take_turns, 1);
}
