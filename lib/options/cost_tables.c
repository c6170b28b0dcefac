/* The tables of costs that the library ships. They are built on first use, in static memory. */
#include <string.h>

#include "core/ascii.h"
#include "core/costs.h"
#include "core/system.h"
#include "options/options.h"

enum { QWERTY, OCR, TABLES, MOST_PAIRS = 512, KEY_ROWS = 4 };

const char *const sd_cost_table_names[] = {"qwerty", "ocr", NULL};

typedef struct listing {
    sd_cost pairs[MOST_PAIRS];
    size_t count;
} listing;

static void add_both_ways(listing *list, char x, char y, double cost)
{
    if (x == ' ' || y == ' ')
        return;
    list->pairs[list->count++] = (sd_cost){(uint32_t)x, (uint32_t)y, cost};
    list->pairs[list->count++] = (sd_cost){(uint32_t)y, (uint32_t)x, cost};
}

/* The US layout, where a space is no key. Each row lies half a key to the right of the one above,
 * so a key touches the one above it here and the one after that. The cost makes two slips of a
 * finger equal one other error; it is not fitted to typing data. */
static void list_touching_keys(listing *list)
{
    static const char *const layers[][KEY_ROWS] = {
        {"`1234567890-=  ", " qwertyuiop[]\\ ", " asdfghjkl;'   ", " zxcvbnm,./    "},
        {"~!@#$%^&*()_+  ", " QWERTYUIOP{}| ", " ASDFGHJKL:\"   ", " ZXCVBNM<>?    "},
    };
    for (size_t layer = 0; layer < SD_COUNT_OF(layers); layer++) {
        for (size_t row = 0; row < KEY_ROWS; row++) {
            const char *keys = layers[layer][row];
            for (size_t key = 0; keys[key + 1] != '\0'; key++) {
                add_both_ways(list, keys[key], keys[key + 1], 0.5);
                for (size_t above = key; row > 0 && above <= key + 1; above++)
                    add_both_ways(list, keys[key], layers[layer][row - 1][above], 0.5);
            }
        }
    }
}

/* Each word of `groups` has symbols that can be taken for each other. */
static void list_groups(listing *list, const char *groups, double cost)
{
    for (const char *x = groups; *x != '\0'; x++)
        for (const char *y = x + 1; *x != ' ' && *y != ' ' && *y != '\0'; y++)
            add_both_ways(list, *x, *y, cost);
}

/* Model-labelled by the shapes of printed letters, and not measured on scans. */
static void list_lookalikes(listing *list)
{
    list_groups(list, "0Oo 1lI| 5S 8B 2Z cC sS vV wW xX zZ ., :; '`", 0.25);
    list_groups(list,
                "0D 0Q OD OQ 1i li Ii ij l! lt ft 17 7T 38 68 6G 6b 9gq 4A 5s 2z S$ ce co eo ao "
                "bh hn nu nr mn uv vy UV CG EF PR FP HN MN uU pP kK -_",
                0.5);
}

static sd_costs tables[TABLES];

static void build_tables(void)
{
    static uint64_t storage[TABLES][4096];
    static listing lists[TABLES];
    list_touching_keys(&lists[QWERTY]);
    list_lookalikes(&lists[OCR]);
    for (size_t t = 0; t < TABLES; t++) {
        tables[t].memory = sd_arena_over(storage[t], sizeof storage[t]);
        /* This allocates nothing. */
        sd_fill_costs(&tables[t], lists[t].pairs, lists[t].count, NULL, 0);
    }
}

const sd_costs *sd_cost_table_at(size_t position)
{
    static sd_once once = SD_ONCE_INIT;
    sd_run_once(&once, build_tables);
    return &tables[position];
}

const sd_costs *sd_costs_find(const char *name)
{
    for (size_t t = 0; name && t < TABLES; t++)
        if (sd_ascii_is(sd_ascii_trim(sd_cstr(name)), sd_cost_table_names[t]))
            return sd_cost_table_at(t);
    return NULL;
}
