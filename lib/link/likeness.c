#include "link/likeness.h"

#include <math.h>

#include "kernels/scalar.h"

#include "kernels/recurrence.h"

/* One of the two values, with how much of each word the other accounts for. */
typedef struct side {
    const sd_phrase *phrase;
    const uint32_t *row; /* its record's phrases */
    float found[SD_MOST_WORDS];
    uint8_t open[SD_MOST_WORDS]; /* the words that have no equal */
    size_t open_count;
} side;

static size_t count_edits(const uint32_t *a, size_t na, const uint32_t *b, size_t nb)
{
    uint64_t masks[256];
    for (size_t j = 0; j < nb; j++)
        masks[b[j] % 256] = 0;
    for (size_t i = 0; i < na; i++)
        masks[a[i] % 256] = 0;
    for (size_t i = 0; i < na; i++)
        masks[a[i] % 256] |= (uint64_t)1 << i;
    column state = FIRST_COLUMN;
    for (size_t j = 0; j < nb; j++) {
        carry passed = NO_CARRY;
        next_column(&state, masks[b[j] % 256], &passed, SD_EDITS_OSA, 64);
    }
    return sd_max(1, last_cell(state, na, nb, SD_EDITS_OSA));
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

static void find_equal_words(side *own, const sd_phrase *other)
{
    own->open_count = 0;
    for (size_t w = 0; w < own->phrase->word_count; w++) {
        bool has = has_spelling(other, own->phrase->spelling[w]);
        own->found[w] = has;
        own->open[own->open_count] = (uint8_t)w;
        own->open_count += !has;
    }
}

static void credit(side *s, size_t first, size_t last, float found)
{
    for (size_t w = first; w <= last; w++)
        s->found[w] = s->found[w] > found ? s->found[w] : found;
}

/* As in "van buren" and "vanburen". */
static bool find_joined(side *a, size_t i, side *b, size_t j)
{
    const sd_phrase *x = a->phrase, *y = b->phrase;
    size_t from_x = x->words[i].start, from_y = y->words[j].start;
    size_t common = sd_common_prefix(x->points + from_x, y->points + from_y,
                                     sd_min(x->length - from_x, y->length - from_y));
    for (size_t last_x = i, last_y = j; last_x < x->word_count && last_y < y->word_count;) {
        size_t run_x = x->words[last_x].start + x->words[last_x].length - from_x,
               run_y = y->words[last_y].start + y->words[last_y].length - from_y;
        if (sd_max(run_x, run_y) > common)
            return false;
        if (run_x == run_y) {
            credit(a, i, last_x, 1);
            credit(b, j, last_y, 1);
            return true;
        }
        last_x += run_x < run_y;
        last_y += run_y < run_x;
    }
    return false;
}

static void find_initials(side *a, size_t i, side *b, size_t j)
{
    const sd_word *word = &a->phrase->words[i];
    if (word->length < 2 || word->is_number || j + word->length > b->phrase->word_count)
        return;
    size_t w = j, skips = 0;
    for (size_t at = 1; at < word->length; at++) {
        for (;;) {
            if (++w == b->phrase->word_count)
                return;
            if (b->phrase->points[b->phrase->words[w].start] == a->phrase->points[word->start + at])
                break;
            if (b->phrase->words[w].length > 3 || ++skips >= at + 1 || word->length < 3)
                return;
        }
    }
    credit(a, i, i, .8);
    credit(b, j, w, .8);
}

static bool abbreviates(const uint32_t *part, size_t length, const uint32_t *whole, size_t longer)
{
    size_t taken = 0;
    for (size_t at = 0; at < longer && taken < length; at++)
        taken += part[taken] == whole[at];
    return taken == length;
}

static float typo_credit(size_t edits, size_t length)
{
    return 1 - (float)1.6 * (float)edits / (float)length;
}

static float word_likeness(const sd_phrase *x, const sd_word *v, const sd_phrase *y,
                           const sd_word *w)
{
    if (v->length > w->length) {
        const sd_phrase *p = x;
        x = y;
        y = p;
        const sd_word *q = v;
        v = w;
        w = q;
    }
    const uint32_t *a = x->points + v->start, *b = y->points + w->start;
    float best = 0;
    if (!v->is_number && a[0] == b[0] && !(v->letters & ~w->letters) &&
        abbreviates(a, v->length, b, w->length))
        best = sd_common_prefix(a, b, v->length) == v->length ? .7 : .5;
    size_t fewest = sd_max(w->length - v->length, sd_popcount(w->letters & ~v->letters));
    if (2 * fewest < w->length && v->length <= 64) {
        size_t edits = count_edits(a, v->length, b, w->length);
        if (2 * edits < w->length)
            best = sd_fmax(best, typo_credit(edits, w->length) * (v->is_number ? .7 : 1));
    }
    return best;
}

static void find_similar_words(side *a, side *b)
{
    const sd_phrase *x = a->phrase, *y = b->phrase;
    for (size_t p = 0; p < a->open_count; p++)
        for (size_t q = 0; q < b->open_count; q++) {
            size_t i = a->open[p], j = b->open[q];
            const sd_word *v = &x->words[i], *w = &y->words[j];
            if (v->is_number != w->is_number)
                continue;
            if (x->points[v->start] == y->points[w->start]) {
                if (find_joined(a, i, b, j))
                    continue;
                find_initials(a, i, b, j);
                find_initials(b, j, a, i);
            }
            float found = word_likeness(x, v, y, w);
            credit(a, i, i, found);
            credit(b, j, j, found);
        }
}

static void find_elsewhere(const sd_linker *linker, size_t field, side *own, const side *other)
{
    for (size_t f = 0; f < linker->field_count; f++) {
        const sd_phrase *there = &linker->lexicons[f].phrases[other->row[f]];
        if (f == field || (1 && other->row[f] == own->row[f]) ||
            !(there->signature & own->phrase->signature))
            continue;
        for (size_t p = 0; p < own->open_count; p++)
            if (has_spelling(there, own->phrase->spelling[own->open[p]]) &&
                (1 < 2 || !has_spelling(&linker->lexicons[f].phrases[own->row[f]],
                                        own->phrase->spelling[own->open[p]])))
                credit(own, own->open[p], own->open[p], .8);
    }
}

static double cover(const side *s, bool *has_stray_number)
{
    double found = 0, all = 0;
    *has_stray_number = false;
    for (size_t w = 0; w < s->phrase->word_count; w++) {
        const sd_word *word = &s->phrase->words[w];
        all += word->weight;
        found += word->weight * s->found[w];
        *has_stray_number |= word->is_number && s->found[w] < .8 - .01;
    }
    return found / all;
}

static void share_grams(const sd_phrase *x, const sd_phrase *y, double *of_x, double *of_y)
{
    uint32_t shared = 0;
    for (size_t i = 0, j = 0; i < x->gram_count && j < y->gram_count;) {
        uint32_t g = x->grams[i], h = y->grams[j];
        shared += g == h ? g & SD_GRAM_WEIGHT_MASK : 0;
        i += g <= h;
        j += h <= g;
    }
    *of_x = shared / x->gram_norm;
    *of_y = shared / y->gram_norm;
}

static double liken_phrases(const sd_linker *linker, size_t field, side *a, side *b)
{
    const sd_phrase *x = a->phrase, *y = b->phrase;
    find_equal_words(a, y);
    find_equal_words(b, x);
    find_similar_words(a, b);
    find_elsewhere(linker, field, a, b);
    find_elsewhere(linker, field, b, a);
    bool stray_a, stray_b;
    double of_a = cover(a, &stray_a), of_b = cover(b, &stray_b), grams_a, grams_b;
    share_grams(x, y, &grams_a, &grams_b);
    double l = .3;
    of_a += l * (grams_a - of_a);
    of_b += l * (grams_b - of_b);
    double hi = sd_fmax(of_a, of_b), lo = sd_fmin(of_a, of_b);
    double al = sd_is_one_table(linker) ? .5 : .5;
    double like = al * of_a + (1 - al) * of_b + 0 * (hi - lo);
    size_t longer = sd_max(x->length, y->length);
    if (longer <= 64 && longer - sd_min(x->length, y->length) <= 2) {
        size_t edits = count_edits(x->points, x->length, y->points, y->length);
        if (edits <= 2)
            like = sd_fmax(like, 1 - 1.9 * edits / longer);
    }
    return like * (stray_a && stray_b ? .7 : stray_a || stray_b ? 1 : 1);
}

bool sd_liken(const sd_linker *linker, size_t left, size_t right, sd_likeness *out)
{
    side a, b;
    bool any = false;
    a.row = sd_phrases_of(linker, SD_LEFT, left);
    b.row = sd_phrases_of(linker, SD_RIGHT, right);
    for (size_t f = 0; f < linker->field_count; f++) {
        a.phrase = &linker->lexicons[f].phrases[a.row[f]];
        b.phrase = &linker->lexicons[f].phrases[b.row[f]];
        if (a.row[f] == SD_BLANK || b.row[f] == SD_BLANK)
            out[f] = SD_UNKNOWN;
        else if (a.row[f] == b.row[f])
            out[f] = SD_EQUAL;
        else
            out[f] =
                (sd_likeness)ceil(sd_fmin(1, liken_phrases(linker, f, &a, &b)) * (SD_EQUAL - 1));
        any |= out[f] != 0 && out[f] != SD_UNKNOWN;
    }
    return any;
}
