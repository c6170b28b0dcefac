#include "link/likeness.h"

#include <math.h>

#include "link/words.h"

enum {
    MOST_TYPOS = 2,  /* in a whole phrase, wherever its words part */
    SHORT_PHRASE = 4 /* words */
};

/* The share of the better covered phrase: words are left out more often than they are replaced. */
static const double BETTER_COVERED = 0.6;
static const double GRAMS_BESIDE_WORDS = 0.1, GRAMS_ALONE = 0.9;
/* What is lost if both have numbers, and none of them agrees. */
static const double DIFFERENT_NUMBERS = 0.75;
static const double REPLACED_WORDS = 0.6;

/* The phrases of two records. */
typedef struct rows {
    const sd_phrase *left[SD_MAX_COLUMNS], *right[SD_MAX_COLUMNS];
    size_t fields;
    double smallness; /* of the table */
} rows;

typedef struct shares {
    double found;         /* of the weight of all words */
    double stray_numbers; /* of that of the numbers */
    double stray_letters; /* of those outside numbers */
    bool has_letters, has_numbers;
} shares;

static shares shares_of(const sd_cover *cover)
{
    double found = 0, all = 0, numbers = 0, strays = 0, letters = 0, found_letters = 0;
    for (size_t w = 0; w < cover->phrase->word_count; w++) {
        const sd_word *word = &cover->phrase->words[w];
        all += word->weight;
        found += word->weight * cover->found[w];
        if (word->is_number) {
            numbers += word->weight;
            strays += cover->found[w] < SD_FOUND_ELSEWHERE ? word->weight : 0;
        } else {
            letters += word->length;
            found_letters += cover->found[w] > 0 ? word->length : 0;
        }
    }
    return (shares){found / all, strays > 0 ? strays / numbers : 0,
                    letters > 0 ? 1 - found_letters / letters : 0, letters > 0, numbers > 0};
}

/* In a short phrase, a replaced word counts by its letters too where its rarity misleads: beside a
 * number, which seems rare, and in a table that is too small to tell. */
static double word_conflict(const rows *r, shares a, shares b, size_t words)
{
    double shortness = sd_fmin(1, SHORT_PHRASE / (double)words);
    return REPLACED_WORDS * shortness * shortness * sd_fmin(a.stray_letters, b.stray_letters) *
           (a.has_numbers && b.has_numbers ? 1 : r->smallness);
}

/* One number is enough where the words are the same, as in "flat 4, 120 main st". */
static double number_conflict(shares a, shares b)
{
    double conflict = sd_fmin(a.stray_numbers, b.stray_numbers);
    bool same_words = a.has_letters && a.stray_letters + b.stray_letters == 0;
    return conflict > 0 && same_words ? sd_fmax(conflict, 2.0 / 3) : conflict;
}

static double gram_likeness(const sd_phrase *x, const sd_phrase *y)
{
    uint32_t shared = 0;
    for (size_t i = 0, j = 0; i < x->gram_count && j < y->gram_count;) {
        uint32_t g = x->grams[i], h = y->grams[j];
        shared += g == h ? g & SD_GRAM_WEIGHT_MASK : 0;
        i += g <= h;
        j += h <= g;
    }
    return ((double)shared / x->gram_weight + (double)shared / y->gram_weight) / 2;
}

/* The best of three views: words, 3-grams and typing errors. */
static double liken_field(const rows *r, size_t field)
{
    const sd_phrase *x = r->left[field], *y = r->right[field];
    sd_cover a, b;
    a.phrase = x;
    b.phrase = y;
    sd_cover_words(&a, &b);
    for (size_t f = 0; f < r->fields; f++)
        if (f != field && r->left[f] != r->right[f]) {
            sd_cover_from_elsewhere(&a, r->right[f]);
            sd_cover_from_elsewhere(&b, r->left[f]);
        }
    shares of_a = shares_of(&a), of_b = shares_of(&b);
    double words = BETTER_COVERED * sd_fmax(of_a.found, of_b.found) +
                   (1 - BETTER_COVERED) * sd_fmin(of_a.found, of_b.found);
    double grams = gram_likeness(x, y);
    double typos = sd_typo_likeness((sd_symbols){x->points, x->length},
                                    (sd_symbols){y->points, y->length}, MOST_TYPOS);
    double best = sd_fmax(words + GRAMS_BESIDE_WORDS * (grams - words), GRAMS_ALONE * grams);
    if (x->word_count > 1 && y->word_count > 1)
        best *= 1 - word_conflict(r, of_a, of_b, sd_max(x->word_count, y->word_count));
    best = sd_fmax(best, typos);
    return sd_fmin(best, 1) * (1 - DIFFERENT_NUMBERS * number_conflict(of_a, of_b));
}

bool sd_liken(const sd_linker *linker, size_t left, size_t right, sd_likeness *out)
{
    rows r;
    r.smallness = sd_smallness(linker);
    r.fields = linker->field_count;
    for (size_t f = 0; f < r.fields; f++) {
        r.left[f] = &linker->lexicons[f].phrases[sd_phrases_of(linker, SD_LEFT, left)[f]];
        r.right[f] = &linker->lexicons[f].phrases[sd_phrases_of(linker, SD_RIGHT, right)[f]];
        __builtin_prefetch(r.right[f]->spelling);
    }
    bool any = false;
    for (size_t f = 0; f < r.fields; f++) {
        if (r.left[f]->length == 0 || r.right[f]->length == 0) {
            out[f] = SD_UNKNOWN;
            continue;
        }
        out[f] = r.left[f] == r.right[f] ? SD_EQUAL
                                         : (sd_likeness)ceil(liken_field(&r, f) * (SD_EQUAL - 1));
        any |= out[f] > 0;
    }
    return any;
}
