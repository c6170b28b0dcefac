/* Nothing is read outside a string or an array, nothing is written to them, and nothing is written
 * past the last cell. Unlike a sanitizer, a guard page tests the code as it is released. */
#include "../support/answers.h"
#include "../support/pages.h"
#include "../support/values.h"
#include "tour.h"

static strings beside_guards(strings all, guard side)
{
    strings moved = new_strings(all.count);
    for (size_t i = 0; i < all.count; i++) {
        sd_str text = all.items[i];
        if (text.data)
            moved.items[i] = (sd_str){guarded_copy(text.data, text.size, side), text.size};
    }
    moved.items = (sd_str *)guarded_copy(moved.items, all.count * sizeof(sd_str), side);
    return moved;
}

/* Every length up to two vectors of 16 bytes, and those beside the wider ones. */
static strings strings_of_every_length(alphabet letters)
{
    static const size_t longer[] = {47, 48, 63, 64, 65, 127, 128, 129, 257};
    enum { SHORT = 35 };
    ref_text text = random_text(letters, 300);
    strings all = new_strings(SHORT + COUNT(longer) + 1);
    for (size_t i = 0; i + 1 < all.count; i++) {
        size_t length = i < SHORT ? i : longer[i - SHORT];
        all.items[i] = encode((ref_text){edit_text(text, letters, 1, 0, length).symbols, length});
    }
    return all;
}

/* Most are cut short, where a parser would like to read on. */
static strings beginnings_of_values(const char *spec)
{
    strings all = value_answers(spec, 100, 0).a;
    for (sd_str *value = all.items; value < all.items + all.count; value++) {
        if (!value->data)
            continue;
        ref_text text = decode(*value, SD_UNIT_CODEPOINT);
        text.length = random_below(4) ? random_below(text.length + 1) : text.length;
        *value = encode(text);
    }
    return all;
}

static strings strings_for(const setting *chosen)
{
    return reads_values(chosen) ? beginnings_of_values(chosen->spec)
                                : strings_of_every_length(*chosen->letters);
}

START_TEST(input_is_only_read_and_only_within_its_size)
{
    const char *spec = SETTINGS[_i].spec;
    start_random(spec);
    strings a = strings_for(&SETTINGS[_i]);
    strings b = strings_for(&SETTINGS[_i]);
    workload plain = new_workload(spec, 1, a, b);
    tour expected = take_tour(&plain);
    for (guard side = GUARD_AFTER; side <= GUARD_BEFORE; side++) {
        workload work = new_workload(guarded_copy(spec, strlen(spec) + 1, side), 1,
                                     beside_guards(a, side), beside_guards(b, side));
        work.options = guarded_copy(work.options, sizeof(sd_options), side);
        tour actual = take_tour(&work);
        assert_same_tour(&work, &actual, &expected);
        free_workload(&work);
    }
    free_workload(&plain);
}
END_TEST

START_TEST(tables_are_only_read_and_only_within_their_size)
{
    workload plain = table_workload(1), work = plain;
    work.a = beside_guards(plain.a, (guard)_i);
    work.b = beside_guards(plain.b, (guard)_i);
    tour expected = take_tour(&plain), actual = take_tour(&work);
    assert_same_tour(&work, &actual, &expected);
    free_workload(&plain);
}
END_TEST

START_TEST(a_linker_that_is_cut_short_is_not_read_on)
{
    workload work = table_workload(1);
    sd_str whole = sd_linker_bytes(work.linker);
    for (size_t size = 1; size < whole.size; size += 1 + size / 16) {
        sd_str cut = {guarded_copy(whole.data, size, GUARD_AFTER), size};
        sd_linker *linker;
        ck_assert_int_eq(sd_linker_from_bytes(cut, NULL, &linker), SD_ERROR_FORMAT);
    }
    free_workload(&work);
}
END_TEST

static const char *const CUT_SHORT[] = {"\xC3", "abcd\xE2", "0123456\xE2\x82",
                                        "0123456789abcde\xF0\x9F\x92"};

START_TEST(a_character_that_is_cut_short_is_not_read_on)
{
    assert_ok(register_metric("own"));
    sd_options options = options_for(SETTINGS[_i].spec);
    for (size_t n = 0; n < COUNT(CUT_SHORT); n++) {
        size_t size = strlen(CUT_SHORT[n]);
        sd_str text = {guarded_copy(CUT_SHORT[n], size, GUARD_AFTER), size};
        double distance;
        bool any_bytes = options.unit == SD_UNIT_BYTE;
        ck_assert_int_eq(sd_compare(&options, text, text, &distance),
                         any_bytes ? SD_OK : SD_ERROR_ENCODING);
    }
}
END_TEST

START_TEST(output_ends_with_its_last_cell)
{
    static const size_t counts[] = {1, 3, 15, 17, 33, 63, 65, 130};
    enum { ROWS = 3, MOST = 130 };
    assert_ok(register_metric("own"));
    sd_options o = options_for(SETTINGS[_i].spec);
    start_random(SETTINGS[_i].spec);
    const sd_str *all = random_strings(*SETTINGS[_i].letters, 3, 12, MOST).items;
    char *end = (char *)guarded_memory(MOST * MOST * sizeof(double)) + MOST * MOST * sizeof(double);
    for (size_t i = 0; i < 4 * COUNT(counts); i++) {
        sd_cell cell = random_cell(&o);
        size_t n = counts[i / 4], size = sd_cell_size(cell);
        assert_ok(sd_pairwise_as(&o, all, n, all, n, cell, end - n * size));
        assert_ok(sd_matrix_as(&o, all, ROWS, all, n, cell, end - ROWS * n * size));
        assert_ok(sd_matrix_as(&o, all, n, all, ROWS, cell, end - ROWS * n * size));
        assert_ok(sd_matrix_condensed_as(&o, all, n, cell, end - n * (n - 1) / 2 * size));
    }
}
END_TEST

void add_tests(Suite *suite)
{
    if (!system_has(GUARD_PAGES))
        return;
    add_test_on_each_isa(suite, input_is_only_read_and_only_within_its_size, SETTING_COUNT);
    add_test(suite, tables_are_only_read_and_only_within_their_size, GUARD_BEFORE + 1);
    add_test(suite, a_linker_that_is_cut_short_is_not_read_on, 1);
    add_test(suite, a_character_that_is_cut_short_is_not_read_on, SETTING_COUNT);
    add_test_on_each_isa(suite, output_ends_with_its_last_cell, SETTING_COUNT);
}
