#include "link/compare/comparator.h"

#include "link/compare/measured.h"
#include "link/compare/text.h"

const sd_comparator sd_comparators[SD_KINDS] = {
    [SD_KIND_TEXT] = {"text", NULL, sd_compare_text, true, true, NULL, {0.4, 0, 0.03, 3}},
    [SD_KIND_UNSPACED_TEXT] =
        {"text without spaces", NULL, sd_compare_text, true, true, NULL, {0.4, 0, 0.03, 3}},
    [SD_KIND_PERSON] =
        {"names of people", NULL, sd_compare_text, true, true, NULL, {0.5, 0, 0.005, 5}},
    [SD_KIND_GIVEN_NAME] =
        {"given names", NULL, sd_compare_text, true, true, NULL, {0.7, 0, 0.005, 5}},
    [SD_KIND_CODE] = {"codes", NULL, sd_compare_codes, true, true, NULL, {0.75, 0.05, 0.07, 3}},
    [SD_KIND_DIGITS] =
        {"codes of digits", "number", sd_compare_digits, true, false, NULL, {0.8, 0.06, 0.1, 0}},
    [SD_KIND_NUMBER] = {"numbers",
                        "number",
                        sd_compare_numbers,
                        false,
                        false,
                        sd_list_buckets,
                        {0.45, 0, 0.15, 0}},
    [SD_KIND_DATE] =
        {"dates", "date", sd_compare_dates, true, false, sd_list_buckets, {0.55, 0.03, 0.15, 0}},
    [SD_KIND_BIRTH_DATE] =
        {"dates of birth", "date", sd_compare_dates, true, false, NULL, {0.85, 0.08, 0.02, 0}},
    [SD_KIND_PHONE] =
        {"phone numbers", "phone", sd_compare_phones, true, false, NULL, {0.75, 0.05, 0.19, 0}},
    [SD_KIND_SPECIFIED] =
        {"text, by its spec", NULL, sd_compare_by_method, true, true, NULL, {0.5, 0, 0.03, 6}},
};
