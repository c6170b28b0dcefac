#include "link/words.h"

#include "edit/edit.h"
#include "kernels/scalar.h"

#include "kernels/recurrence.h"

enum {
    MOST_COMPARISONS = 256,    /* of open words; in longer texts, only equal words count */
    LONGEST_FILLER = 3,        /* an acronym may skip such a word */
    SHORTEST_SPLIT_NUMBER = 5, /* "555-1234" is 5551234, but "1.5" is not 15 */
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

float sd_typo_likeness(sd_symbols a, sd_symbols b, size_t most_edits)
{
    size_t longer = sd_max(a.length, b.length);
    most_edits = sd_min(most_edits, (longer - 1) / 2);
    if (longer - sd_min(a.length, b.length) > most_edits)
        return 0;
    sd_strip_common_ends(&a, &b);
    size_t edits = sd_max(a.length, b.length) <= 64 ? count_edits(a, b) : SIZE_MAX;
    return edits <= most_edits ? 1 - LETTERS_AN_EDIT * (float)edits / (float)longer : 0;
}

static sd_symbols points_of(const sd_phrase *phrase, size_t word)
{
    return (sd_symbols){phrase->points + phrase->words[word].start, phrase->words[word].length};
}

static bool has_spelling(const sd_phrase *phrase, uint32_t spelling)
{
    if (!(phrase->signature & sd_signature_of(spelling)))
        return false;
    unsigned has = 0;
    for (size_t w = 0; w < phrase->word_count; w++)
        has |= phrase->spelling[w] == spelling;
    return has;
}

static void find_equal_words(sd_cover *own, const sd_phrase *other)
{
    own->open_count = 0;
    for (size_t w = 0; w < own->phrase->word_count; w++) {
        bool has = has_spelling(other, own->phrase->spelling[w]);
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
    const sd_phrase *x = a->phrase, *y = b->phrase;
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
        if (x->words[last_x].is_number)
            shortest = SHORTEST_SPLIT_NUMBER;
        last_x += run_x < run_y;
        last_y += run_y < run_x;
    }
    return false;
}

/* Word i of a starts as word j of b does, and may have the initials of those after it too. */
static void find_acronym(sd_cover *a, size_t i, sd_cover *b, size_t j)
{
    sd_symbols acronym = points_of(a->phrase, i);
    if (acronym.length < 2 || a->phrase->words[i].is_number)
        return;
    size_t taken = 1, skipped = 0, last = j;
    while (taken < acronym.length && ++last < b->phrase->word_count) {
        sd_symbols word = points_of(b->phrase, last);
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

static float abbreviation_likeness(sd_symbols part, sd_symbols whole)
{
    size_t prefix = sd_common_prefix(part.data, whole.data, part.length), taken = prefix;
    for (size_t at = prefix; prefix > 0 && at < whole.length && taken < part.length; at++)
        taken += part.data[taken] == whole.data[at];
    return prefix == part.length ? CUT_SHORT : taken == part.length ? CONTRACTED : 0;
}

/* Word i of x is no longer than word j of y. */
static float word_likeness(const sd_phrase *x, size_t i, const sd_phrase *y, size_t j)
{
    const sd_word *shorter = &x->words[i], *longer = &y->words[j];
    float abbreviated = 0, mistyped = 0;
    if (!shorter->is_number && !(shorter->letters & ~longer->letters))
        abbreviated = abbreviation_likeness(points_of(x, i), points_of(y, j));
    if (2 * sd_popcount(longer->letters & ~shorter->letters) < longer->length)
        mistyped = sd_typo_likeness(points_of(x, i), points_of(y, j), SIZE_MAX);
    mistyped *= shorter->is_number ? MISTYPED_NUMBER : 1;
    return abbreviated > mistyped ? abbreviated : mistyped;
}

static void compare_words(sd_cover *a, size_t i, sd_cover *b, size_t j)
{
    const sd_phrase *x = a->phrase, *y = b->phrase;
    if (x->words[i].is_number != y->words[j].is_number)
        return;
    if (points_of(x, i).data[0] == points_of(y, j).data[0]) {
        if (find_joined(a, i, b, j))
            return;
        find_acronym(a, i, b, j);
        find_acronym(b, j, a, i);
    }
    float found = x->words[i].length <= y->words[j].length ? word_likeness(x, i, y, j)
                                                           : word_likeness(y, j, x, i);
    credit(a, i, i, found);
    credit(b, j, j, found);
}

void sd_cover_words(sd_cover *a, sd_cover *b)
{
    find_equal_words(a, b->phrase);
    find_equal_words(b, a->phrase);
    if (a->open_count * b->open_count > MOST_COMPARISONS)
        return;
    for (size_t p = 0; p < a->open_count; p++)
        for (size_t q = 0; q < b->open_count; q++)
            compare_words(a, a->open[p], b, b->open[q]);
}

void sd_cover_from_elsewhere(sd_cover *cover, const sd_phrase *there)
{
    if (!(there->signature & cover->phrase->signature))
        return;
    for (size_t p = 0; p < cover->open_count; p++)
        if (has_spelling(there, cover->phrase->spelling[cover->open[p]]))
            credit(cover, cover->open[p], cover->open[p], SD_FOUND_ELSEWHERE);
}
