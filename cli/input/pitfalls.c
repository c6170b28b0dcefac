#include <config.h>

#include "input/pitfalls.h"

#include <utf8proc.h>

#include "base/message.h"
#include "base/text.h"

enum pitfall { OUTER_SPACE, ODD_SPACE, LOOSE_ACCENT, INVISIBLE, PITFALLS };

#define BIT(pitfall) (1U << (pitfall))
#define ALL_PITFALLS (BIT(PITFALLS) - 1)
#define DROP_SPACE "--ignore space evens that out"

static const struct {
    const char *what, *cure;
} texts[PITFALLS] = {
    [OUTER_SPACE] = {"a space at its start or end", DROP_SPACE},
    [ODD_SPACE] = {"a no-break space or another unusual one", DROP_SPACE},
    [LOOSE_ACCENT] = {"an accent that is stored apart from its letter",
                      "--ignore form evens that out"},
    [INVISIBLE] = {"an invisible character", "--ignore compat drops it"},
};

/* A soft hyphen, a space without width, a mark of direction, a word joiner or a byte-order mark. */
static bool is_invisible(int32_t character)
{
    return character == 0xAD || character == 0x200B || character == 0x200E || character == 0x200F ||
           character == 0x2060 || character == 0xFEFF;
}

/* Latin, Greek, Cyrillic, Armenian and Hebrew need no look at Unicode's tables. */
static bool is_ordinary(int32_t character)
{
    return character < 0xA0 || (character > 0xAD && character < 0x300) ||
           (character >= 0x370 && character < 0x600);
}

static bool composes(int32_t first, int32_t second)
{
    int32_t pair[] = {first, second};
    return utf8proc_normalize_utf32(pair, 2, UTF8PROC_COMPOSE | UTF8PROC_STABLE) == 1;
}

static unsigned pitfalls_of(sd_str value)
{
    sd_str rest = text_trim(value);
    unsigned found = rest.size < value.size ? BIT(OUTER_SPACE) : 0;
    if (text_ascii_size(rest) == rest.size)
        return found;
    for (int32_t previous = ' ', character; rest.size > 0; previous = character) {
        character = text_take_character(&rest);
        if (is_ordinary(character))
            continue;
        if (is_space(character))
            found |= BIT(ODD_SPACE);
        else if (is_invisible(character))
            found |= BIT(INVISIBLE);
        else if (composes(previous, character))
            found |= BIT(LOOSE_ACCENT);
    }
    return found;
}

static void check_column(const struct input *input, size_t pick, unsigned harmless)
{
    const struct table *table = &input->table;
    size_t column = input->picks[pick].column;
    bool is_block = pick >= input->compared_count;
    size_t counts[PITFALLS] = {0}, firsts[PITFALLS] = {0}, present = 0;
    for (size_t row = 0; row < table->rows; row++) {
        sd_str value = input->picks[pick].values[row];
        unsigned found = pitfalls_of(value) & ~harmless;
        present += value.data != NULL;
        for (int pitfall = 0; found && pitfall < PITFALLS; pitfall++)
            if ((found & BIT(pitfall)) && counts[pitfall]++ == 0)
                firsts[pitfall] = row;
    }
    sd_str name = strings_at(&table->names, column);
    if (present == 0)
        warning("%s: the column '%.*s' is empty, and an empty cell matches nothing",
                input->source.name, SHOWN(name));
    for (int pitfall = 0; pitfall < PITFALLS; pitfall++) {
        if (counts[pitfall] == 0)
            continue;
        sd_str value = table_value(table, firsts[pitfall], column);
        warning("%s:%zu: '%.*s' has %s, which counts as a difference (%zu such value%s); %s",
                input->source.name, table_line(table, firsts[pitfall]), SHOWN(value),
                texts[pitfall].what, counts[pitfall], plural(counts[pitfall]),
                is_block ? "--block needs cells that agree exactly" : texts[pitfall].cure);
    }
}

/* As R, pandas, SQL and spreadsheets write a missing value. A list of words may have each once. */
static void check_placeholders(const struct input *input, size_t column)
{
    enum { LONGEST = 4 };
    static const sd_str spellings[] = {BYTES("NA"),   BYTES("N/A"),  BYTES("n/a"), BYTES("#N/A"),
                                       BYTES("<NA>"), BYTES("NaN"),  BYTES("nan"), BYTES("NULL"),
                                       BYTES("null"), BYTES("None"), BYTES("\\N")};
    const struct table *table = &input->table;
    size_t counts[COUNT_OF(spellings)] = {0}, firsts[COUNT_OF(spellings)] = {0};
    for (size_t row = 0; row < table->rows; row++) {
        sd_str cell = table_cell(table, row, column);
        for (size_t i = 0; cell.size <= LONGEST && i < COUNT_OF(spellings); i++)
            if (text_equal(cell, spellings[i]) && counts[i]++ == 0)
                firsts[i] = row;
    }
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        if (counts[i] > (table->is_list ? 1 : 0))
            warning(
                "%s:%zu: '%s' is compared as text (%zu such value%s); give --%smissing '%s' if it "
                "stands for a missing value, or --%smissing '' if not",
                input->source.name, table_line(table, firsts[i]), spellings[i].data, counts[i],
                plural(counts[i]), input->source.side, spellings[i].data, input->source.side);
}

/* As where files were joined end to end. */
static void check_repeated_header(const struct input *input)
{
    const struct table *table = &input->table;
    for (size_t row = 0; table->first_row > 0 && table->columns > 1 && row < table->rows; row++) {
        size_t column = 0;
        while (column < table->columns &&
               text_equal(table_cell(table, row, column), grid_cell(&table->grid, 0, column)))
            column++;
        if (column == table->columns) {
            warning("%s:%zu: this row repeats the header, and is read as data; remove it",
                    input->source.name, table_line(table, row));
            return;
        }
    }
}

void warn_of_loose_accents(const struct input *input, const sd_options *options)
{
    if (input->table.rows > 0 && !options->ignore)
        check_column(input, 0, ~BIT(LOOSE_ACCENT));
}

static unsigned harmless_under(const sd_options *options)
{
    unsigned harmless = options->ignore ? BIT(LOOSE_ACCENT) : 0;
    if (options->unit == SD_UNIT_WORD ||
        (options->ignore & (SD_IGNORE_SPACE | SD_IGNORE_PUNCTUATION | SD_IGNORE_ORDER)))
        harmless |= BIT(OUTER_SPACE) | BIT(ODD_SPACE);
    if (options->ignore & SD_IGNORE_COMPAT)
        harmless |= BIT(INVISIBLE) | BIT(ODD_SPACE);
    return harmless;
}

void warn_of_pitfalls(const struct input *input, const sd_options *methods)
{
    if (input->table.rows == 0) {
        warning("%s has no rows", input->source.name);
        return;
    }
    check_repeated_header(input);
    for (size_t i = 0; i < input->pick_count; i++) {
        bool is_block = i >= input->compared_count;
        check_column(input, i, is_block ? 0 : methods ? harmless_under(&methods[i]) : ALL_PITFALLS);
        if (!input->source.missing)
            check_placeholders(input, input->picks[i].column);
    }
}
