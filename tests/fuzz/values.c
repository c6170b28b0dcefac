/* The parsers of numbers, dates and phone numbers. A byte chooses the spec, and each line is a
 * value. Distances obey their laws, plain numbers are those of strtod, and lookups those of a scan.
 */
#include <stdlib.h>

#include "../support/values.h"
#include "fuzz.h"

enum { MOST_VALUES = 12 };

static void check_laws(const answers *known)
{
    size_t count = known->a.count;
    sd_content contents[MOST_VALUES];
    assert_ok(sd_judge_values(&known->options, known->a.items, count, contents));
    double undefined = known->options.normalized ? 1 : INFINITY;
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < count; j++) {
            double distance = known->distances[i * count + j];
            if (contents[i] != SD_CONTENT_SOME || contents[j] != SD_CONTENT_SOME)
                require(distance == undefined);
            else
                require(i == j ? distance == 0 : distance >= 0 && isfinite(distance));
            double turned = known->distances[j * count + i];
            require(agree(distance, turned) || fabs(distance - turned) <= SD_TOLERANCE);
        }
    }
}

static void check_plain_number(sd_str value)
{
    const char *text = with_nul(value);
    char *end;
    double expected = fabs(strtod(text, &end));
    if (end == text + value.size && strspn(text, "0123456789+-.e") == value.size &&
        value.size < 100 && expected > 1e-299 && expected < 1e299)
        require(fabs(sd_distance("number", text, "0") / expected - 1) < 1e-14);
}

void try_input(sd_str input)
{
    const char *spec = VALUE_SPECS[take_byte(&input) % VALUE_SPEC_COUNT];
    sd_options options = options_for(spec);
    strings values = slice(new_strings(MOST_VALUES), 0, 0);
    while (input.size > 0 && values.count < MOST_VALUES) {
        sd_str value = take_until(&input, '\n');
        double distance;
        require(sd_compare(&options, value, value, &distance) ==
                (is_utf8(value) ? SD_OK : SD_ERROR_ENCODING));
        check_plain_number(value);
        if (is_utf8(value))
            values.items[values.count++] = value;
    }
    if (values.count == 0)
        return;
    answers known = scanned_answers(spec, values, values);
    check_laws(&known);
    sd_index *index = index_of(&known);
    check_lookup(&known, index, query_for(SD_KEEP_ALL, NAN, NAN));
    check_lookup(&known, index, query_for(SD_KEEP_ALL, some_near_distance(&known), NAN));
    check_lookup(&known, index, query_for(SD_KEEP_ALL, NAN, some_high_similarity(&known)));
    sd_index_free(index);
}
