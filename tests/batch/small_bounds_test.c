/* Single pairs under a small bound, which their lengths and first bytes may rule out. */
#include "../support/answers.h"
#include "../support/pages.h"

static const char *const EDIT_SPECS[] = {
    "lv",
    "osa",
    "dl",
    "lcs",
    "hamming",
    "lv:w=1/2/3",
    "osa:w=1/1/1/0.5",
    "dl:w=1/1/1/0.5",
    "lv:unit=byte",
    "osa:normalized=yes",
    "soundex",
    "double_metaphone",
};

static void check_at_each_bound(answers known)
{
    for (int halves = 0; halves <= 9; halves++) {
        known.options.max_dist = halves / (known.options.normalized ? 20.0 : 2.0);
        check_compare(&known);
    }
}

START_TEST(edits_among_the_first_symbols)
{
    start_random(EDIT_SPECS[_i]);
    const alphabet alphabets[] = {LATIN, FOUR_LETTERS, {0, 9, 1}, {0x78, 10, 1}};
    for (size_t round = 0; round < 14 * COUNT(alphabets); round++) {
        size_t mark = memory_mark(), length = 1 + round / COUNT(alphabets);
        alphabet letters = alphabets[round % COUNT(alphabets)];
        ref_text text = random_text(letters, length);
        strings all = new_strings(16);
        for (size_t i = 0; i < all.count; i++) {
            sd_str edited = encode(edit_text(text, letters, i % 5, 0, length < 9 ? length : 9));
            all.items[i] =
                (sd_str){guarded_copy(edited.data, edited.size, (guard)(i % 2)), edited.size};
        }
        check_at_each_bound(textbook_answers(EDIT_SPECS[_i], all, all));
        release_since(mark);
    }
}
END_TEST

START_TEST(invalid_text_is_an_error_at_any_distance)
{
    sd_options options = options_for("lv:max=1");
    sd_str other = LITERAL("kitten");
    char text[70];
    double distance;
    for (size_t size = 1; size <= sizeof text; size++) {
        for (size_t at = 0; at < size; at++) {
            memset(text, 'z', size);
            text[at] = '\xff';
            sd_str invalid = {guarded_copy(text, size, (guard)(at % 2)), size};
            require(sd_compare(&options, invalid, other, &distance) == SD_ERROR_ENCODING);
            require(sd_compare(&options, other, invalid, &distance) == SD_ERROR_ENCODING);
        }
    }
}
END_TEST

START_TEST(what_is_ignored_does_not_count)
{
    ck_assert(sd_distance("lv:max=1,ignore=case", "KITTEN", "mitten") == 1);
    ck_assert(sd_distance("lv:max=1,ignore=punctuation", "...kitten", "kitten") == 0);
    ck_assert(sd_distance("lv:max=1,unit=word", "sitting cat", "a cat") == 1);
}
END_TEST

void add_tests(Suite *suite)
{
    add_test_on_each_isa(suite, edits_among_the_first_symbols, COUNT(EDIT_SPECS));
    add_test(suite, invalid_text_is_an_error_at_any_distance, 1);
    add_test(suite, what_is_ignored_does_not_count, 1);
}
