/* Prints a hash of every bit that many calls give, one call to a line, or else the call's error.
 * Two builds of the library must print the same. It is linked with tests/support/specs.c. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <stringdist.h>

#include "../support/specs.h"

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

enum { STRINGS = 600, QUERIES = 70, LONGEST = 700, ODD_ROW = 5 };

static const char *const TEXT_SPECS[] = {"lv:ignore=case",   "lv:ignore=style", "jw:ignore=order",
                                         "lv:unit=grapheme", "lv:unit=word",    "osa:costs=qwerty"};
static const char *const VALUE_SPECS[] = {"number", "date:order=dmy", "phone"};

static uint64_t hash;
static char texts[STRINGS][LONGEST + 1];
static sd_str table[STRINGS];

static void note(const void *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        hash = (hash ^ ((const unsigned char *)bytes)[i]) * 0x100000001b3U + 1;
}

static void note_pair(size_t position, double number)
{
    uint64_t next = position + 1; /* SD_NO_MATCH gives 0, whatever the size of size_t */
    note(&next, sizeof next);
    note(&number, sizeof number);
}

static void print(const char *set, const char *spec, const char *call, sd_status status)
{
    if (status == SD_OK)
        printf("%s %s %s\t%016" PRIx64 "\n", set, spec, call, hash);
    else
        printf("%s %s %s\terror %d: %s\n", set, spec, call, (int)status, sd_last_error());
    hash = 0;
}

static unsigned draw(unsigned limit)
{
    static uint64_t state = 1;
    state = state * 6364136223846793005U + 1442695040888963407U;
    return (unsigned)(state >> 33) % limit;
}

/* Mostly a few letters, so that strings are alike; now and then any character of ASCII. */
static void fill_with_words(void)
{
    for (size_t row = 0; row < STRINGS; row++) {
        size_t size = draw(row % 100 == 9 ? LONGEST : row % 10 == 1 ? 70 : 14);
        for (size_t at = 0; at < size; at++)
            texts[row][at] = (char)(draw(12) == 0 ? (int)draw(128) : "aeinrsTL "[draw(9)]);
        table[row] = (sd_str){texts[row], size};
    }
}

static void fill_with_values(size_t kind)
{
    static const char separators[][3] = {"0.", "//", "--"};
    for (size_t row = 0; row < STRINGS; row++) {
        unsigned first = 1 + draw(28), second = 1 + draw(12), third = 1990 + draw(9);
        (void)snprintf(texts[row], LONGEST, "%u%c%02u%c%u", first, separators[kind][0], second,
                       separators[kind][1], third);
        table[row] = sd_cstr(texts[row]);
    }
}

static int note_matches(void *user, size_t row, const sd_record_match *matches, size_t count)
{
    (void)user;
    for (size_t i = 0; i < count; i++)
        note_pair(row * STRINGS + matches[i].index, matches[i].distance);
    return 0;
}

static void look_up(const char *set, const char *spec, sd_options options)
{
    static sd_match best[QUERIES];
    options.min_similarity = 0.6;
    sd_status status = sd_amatch(&options, table, QUERIES, table + 1, STRINGS - 1, best);
    for (size_t row = 0; status == SD_OK && row < QUERIES; row++)
        note_pair(best[row].index, best[row].distance);
    print(set, spec, "amatch", status);
    sd_column column = {&options, table, table + QUERIES};
    sd_query query;
    (void)sd_query_init(&query, SD_KEEP_ALL);
    print(set, spec, "join",
          sd_records_join(&column, 1, QUERIES, QUERIES, &query, note_matches, NULL));
    sd_content contents[QUERIES] = {0};
    status = sd_judge_values(&options, table, QUERIES, contents);
    note(contents, sizeof contents);
    print(set, spec, "judge", status);
}

static void measure(const char *set, const char *spec)
{
    static double cells[QUERIES * STRINGS];
    sd_options options;
    if (sd_options_init(&options, spec) != SD_OK)
        exit(EXIT_FAILURE);
    sd_status status = sd_matrix(&options, table, QUERIES, table, STRINGS, cells);
    note(cells, sizeof cells);
    print(set, spec, "matrix", status);
    status = sd_pairwise(&options, table, STRINGS - 1, table + 1, STRINGS - 1, cells);
    note(cells, (STRINGS - 1) * sizeof *cells);
    print(set, spec, "pairwise", status);
    status = sd_compare(&options, table[ODD_ROW], table[0], cells);
    note(cells, sizeof *cells);
    print(set, spec, "compare", status);
    sd_place place = {0};
    status = sd_find(&options, table[ODD_ROW], table[9], 0, &place);
    note_pair(place.start, place.distance);
    print(set, spec, "find", status);
    look_up(set, spec, options);
}

static void link_rows(const char *set)
{
    sd_link_column columns[] = {{table, table + 2, SD_ROLE_COMPARED},
                                {table + 1, table + 3, SD_ROLE_COMPARED}};
    sd_links *links = NULL;
    sd_status status = sd_link_tables(columns, 2, STRINGS - 3, STRINGS - 3, NULL, &links);
    for (size_t row = 0; links && row < links->count; row++)
        note_pair(links->rows[row].index, links->rows[row].score);
    print(set, "-", "link", status);
    sd_links_free(links);
}

static void split_at_every_space(void)
{
    char text[] = "a...b";
    for (unsigned point = 0x80; point < 0xd800; point++) {
        bool is_short = point < 0x800;
        text[1] = (char)(is_short ? 'a' : 0xe0 | point >> 12);
        text[2] = (char)(is_short ? 0xc0 | point >> 6 : 0x80 | (point >> 6 & 0x3f));
        text[3] = (char)(0x80 | (point & 0x3f));
        note_pair(point, sd_distance("lv:unit=word", text, ""));
    }
    print("unicode", "lv:unit=word", "spaces", SD_OK);
}

int main(void)
{
    /* In the second set, one string is outside ASCII. */
    for (int is_unicode = 0; is_unicode <= 1; is_unicode++) {
        const char *set = is_unicode ? "unicode" : "ascii";
        fill_with_words();
        if (is_unicode)
            table[ODD_ROW] = sd_cstr("\u00c7e\u0301line\u3000\u00abstra\u00dfe\u00bb");
        for (size_t i = 0; i < SPEC_COUNT; i++)
            measure(set, SPECS[i]);
        for (size_t i = 0; i < COUNT(TEXT_SPECS); i++)
            measure(set, TEXT_SPECS[i]);
        link_rows(set);
        for (size_t kind = 0; kind < COUNT(VALUE_SPECS); kind++) {
            static const char *const odd[] = {"\u20ac 1012.1990", "3\u20104\u20101995",
                                              "12\u201003\u20101995"};
            fill_with_values(kind);
            if (is_unicode)
                table[ODD_ROW] = sd_cstr(odd[kind]);
            measure(set, VALUE_SPECS[kind]);
            link_rows(set);
        }
    }
    split_at_every_space();
    return EXIT_SUCCESS;
}
