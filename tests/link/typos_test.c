/* Linking counts the edits between words by itself, without a plan. It is compiled into this suite.
 */
#include "link/compare/words.h"

#include "../support/generate.h"

static sd_symbols symbols_of(ref_text text)
{
    return (sd_symbols){text.symbols, text.length};
}

START_TEST(edits_are_those_of_the_textbook)
{
    start_random("typos");
    for (int round = 0; round < 2000; round++) {
        alphabet letters = random_alphabet();
        ref_text a = random_text(letters, random_between(1, 58)),
                 b = edit_text(a, letters, random_below(7), 0, a.length);
        size_t longer = a.length > b.length ? a.length : b.length, most = random_below(8);
        double edits = ref_osa(a, b, (sd_weights){1, 1, 1, 1});
        bool is_near = edits <= (double)most && 2 * edits < (double)longer;
        double expected = is_near ? 1 - 1.7 * edits / (double)longer : 0;
        require(fabs(sd_typo_similarity(symbols_of(a), symbols_of(b), most) - expected) < 1e-6);
    }
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, edits_are_those_of_the_textbook, 1);
}
