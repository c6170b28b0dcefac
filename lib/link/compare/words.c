#include "link/compare/words.h"

#include "edit/edit.h"
#include "kernels/scalar.h"

#include "kernels/recurrence.h"

enum {
    MOST_COMPARISONS = 256,    /* of open words; in longer texts, only equal words count */
    LONGEST_FILLER = 3,        /* an acronym may skip such a word */
    SHORTEST_SPLIT_NUMBER = 5, /* "555-1234" is 5551234, but "1.5" is not 15 */
    SHORTEST_MISTYPED = 3,
    TABLED_POINTS = 256
};

/* What is left of a word that is cut short, as "av"; or drawn together, as "blvd". */
static const float CUT_SHORT = 0.7F, CONTRACTED = 0.5F;
/* An edit spoils this many letters' worth, and a mistyped number is less sure than a word. */
static const float LETTERS_AN_EDIT = 1.7F, MISTYPED_NUMBER = 0.7F;

static uint64_t positions_of(uint32_t point, sd_symbols text)
{
    uint64_t positions = 0;
    for (size_t i = 0; i < text.length; i++)
        positions |= (uint64_t)(text.data[i] == point) << i;
    return positions;
}

/* Under osa. The first has at most 64 points. */
static size_t count_edits(sd_symbols a, sd_symbols b)
{
    uint64_t masks[TABLED_POINTS + 1];
    for (size_t i = 0; i < a.length; i++)
        masks[sd_min(a.data[i], TABLED_POINTS)] = 0;
    for (size_t j = 0; j < b.length; j++)
        masks[sd_min(b.data[j], TABLED_POINTS)] = 0;
    for (size_t i = 0; i < a.length; i++)
        masks[sd_min(a.data[i], TABLED_POINTS)] |= (uint64_t)1 << i;
    column state = FIRST_COLUMN;
    for (size_t j = 0; j < b.length; j++) {
        uint32_t point = b.data[j];
        carry passed = NO_CARRY;
        next_column(&state, point < TABLED_POINTS ? masks[point] : positions_of(point, a), &passed,
                    SD_EDITS_OSA, 64);
    }
    return last_cell(state, a.length, b.length, SD_EDITS_OSA);
}

float sd_typo_similarity(sd_symbols a, sd_symbols b, size_t most_edits)
{
    size_t longer = sd_max(a.length, b.length);
    most_edits = sd_min(most_edits, (longer - 1) / 2);
    if (longer - sd_min(a.length, b.length) > most_edits)
        return 0;
    sd_strip_common_ends(&a, &b);
    size_t edits = sd_max(a.length, b.length) <= 64 ? count_edits(a, b) : SIZE_MAX;
    return edits <= most_edits ? 1 - LETTERS_AN_EDIT * (float)edits / (float)longer : 0;
}

bool sd_is_one_typo(sd_symbols a, sd_symbols b)
{
    if (sd_min(a.length, b.length) < SHORTEST_MISTYPED || a.length > b.length + 1 ||
        b.length > a.length + 1)
        return false;
    sd_strip_common_ends(&a, &b);
    if (a.length == 2 && b.length == 2)
        return a.data[0] == b.data[1] && a.data[1] == b.data[0];
    return sd_max(a.length, b.length) == 1;
}

static bool is_number(const sd_link_value *value, size_t word)
{
    return value->words[word].class == SD_WORD_NUMBER;
}

static bool has_word(const sd_link_value *value, uint32_t hash)
{
    if (!(value->signature & sd_signature_of(hash)))
        return false;
    unsigned has = 0;
    for (size_t w = 0; w < value->word_count; w++)
        has |= value->hashes[w] == hash;
    return has;
}

static void find_equal_words(sd_cover *own, const sd_link_value *other)
{
    own->open_count = 0;
    for (size_t w = 0; w < own->value->word_count; w++) {
        bool has = has_word(other, own->value->hashes[w]);
        own->found[w] = has;
        own->open[own->open_count] = (uint8_t)w;
        own->open_count += !has;
    }
}

static void credit(sd_cover *cover, size_t first, size_t last, float found)
{
    for (size_t w = first; w <= last; w++)
        cover->found[w] = cover->found[w] > found ? cover->found[w] : found;
}

/* As in "van buren" and "vanburen". */
static bool find_joined(sd_cover *a, size_t i, sd_cover *b, size_t j)
{
    const sd_link_value *x = a->value, *y = b->value;
    size_t from_x = x->words[i].start, from_y = y->words[j].start;
    size_t common = sd_common_prefix(x->points + from_x, y->points + from_y,
                                     sd_min(x->length - from_x, y->length - from_y));
    size_t shortest = 0;
    for (size_t last_x = i, last_y = j; last_x < x->word_count && last_y < y->word_count;) {
        size_t run_x = x->words[last_x].start + x->words[last_x].length - from_x,
               run_y = y->words[last_y].start + y->words[last_y].length - from_y;
        if (sd_max(run_x, run_y) > common)
            return false;
        if (run_x == run_y && run_x < shortest)
            return false;
        if (run_x == run_y) {
            credit(a, i, last_x, 1);
            credit(b, j, last_y, 1);
            return true;
        }
        if (is_number(x, last_x))
            shortest = SHORTEST_SPLIT_NUMBER;
        last_x += run_x < run_y;
        last_y += run_y < run_x;
    }
    return false;
}

/* Word i of a starts as word j of b does, and may have the initials of those after it too. */
static void find_acronym(sd_cover *a, size_t i, sd_cover *b, size_t j)
{
    sd_symbols acronym = sd_word_at(a->value, i);
    if (acronym.length < 2 || is_number(a->value, i))
        return;
    size_t taken = 1, skipped = 0, last = j;
    while (taken < acronym.length && ++last < b->value->word_count) {
        sd_symbols word = sd_word_at(b->value, last);
        if (word.data[0] == acronym.data[taken])
            taken++;
        else if (word.length > LONGEST_FILLER || acronym.length == 2 || ++skipped > taken)
            return;
    }
    if (taken == acronym.length) {
        credit(a, i, i, SD_FOUND_ELSEWHERE);
        credit(b, j, last, SD_FOUND_ELSEWHERE);
    }
}

static float abbreviation_similarity(sd_symbols part, sd_symbols whole)
{
    size_t prefix = sd_common_prefix(part.data, whole.data, part.length), taken = prefix;
    for (size_t at = prefix; prefix > 0 && at < whole.length && taken < part.length; at++)
        taken += part.data[taken] == whole.data[at];
    return prefix == part.length ? CUT_SHORT : taken == part.length ? CONTRACTED : 0;
}

/* Word i of x is no longer than word j of y. */
static float word_similarity(const sd_link_value *x, size_t i, const sd_link_value *y, size_t j)
{
    const sd_word *shorter = &x->words[i], *longer = &y->words[j];
    float abbreviated = 0, mistyped = 0;
    if (!is_number(x, i) && !(shorter->letters & ~longer->letters))
        abbreviated = abbreviation_similarity(sd_word_at(x, i), sd_word_at(y, j));
    if (2 * sd_popcount(longer->letters & ~shorter->letters) < longer->length)
        mistyped = sd_typo_similarity(sd_word_at(x, i), sd_word_at(y, j), SIZE_MAX);
    mistyped *= is_number(x, i) ? MISTYPED_NUMBER : 1;
    return abbreviated > mistyped ? abbreviated : mistyped;
}

static void compare_words(sd_cover *a, size_t i, sd_cover *b, size_t j)
{
    const sd_link_value *x = a->value, *y = b->value;
    if (x->words[i].class != y->words[j].class || x->words[i].class > SD_WORD_NUMBER)
        return;
    if (sd_word_at(x, i).data[0] == sd_word_at(y, j).data[0]) {
        if (find_joined(a, i, b, j))
            return;
        find_acronym(a, i, b, j);
        find_acronym(b, j, a, i);
    }
    float found = x->words[i].length <= y->words[j].length ? word_similarity(x, i, y, j)
                                                           : word_similarity(y, j, x, i);
    credit(a, i, i, found);
    credit(b, j, j, found);
}

void sd_cover_words(sd_cover *a, sd_cover *b)
{
    find_equal_words(a, b->value);
    find_equal_words(b, a->value);
    if (a->open_count * b->open_count > MOST_COMPARISONS)
        return;
    for (size_t p = 0; p < a->open_count; p++)
        for (size_t q = 0; q < b->open_count; q++)
            compare_words(a, a->open[p], b, b->open[q]);
}

void sd_cover_from_elsewhere(sd_cover *cover, const sd_link_value *there)
{
    if (!(there->signature & cover->value->signature))
        return;
    for (size_t p = 0; p < cover->open_count; p++)
        if (has_word(there, cover->value->hashes[cover->open[p]]))
            credit(cover, cover->open[p], cover->open[p], SD_FOUND_ELSEWHERE);
}
