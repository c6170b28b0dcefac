#include "link/compare/text.h"

#include "link/compare/words.h"

enum {
    MOST_TYPOS = 2, /* in a whole value, wherever its words part */
    SHORT_TEXT = 4, /* words */
    SHORTEST_EMAIL = 12
};

/* Shares of the similarity. Without spaces a word is one character, so only grams see their order.
 */
static const double BETTER_SIDE = 0.6, GRAMS_ALONE = 0.9, GRAMS_BESIDE_WORDS = 0.1,
                    GRAMS_WITHOUT_SPACES = 0.6;
static const double ONE_MARK = 0.67, MARK_COST = 0.6, CONFLICT_COST = 0.75, OTHER_NAME_COST = 0.3;
static const double LEAST_FOUND = 0.4;   /* of a word; "north" is no misspelling of "south" */
static const double USUAL_VARIETY = 0.8; /* of a value's words are distinct */

/* What one text has that the other accounts for. A mark is a word that tells apart things of one
 * name: a number, a generation, or a lone letter as in "flat b". */
typedef struct shares {
    double found;         /* of the weight of all words */
    double found_weight;  /* the same, not as a share */
    double stray_numbers; /* of the weight of the numbers */
    double stray_letters; /* of those outside numbers */
    double worst;         /* the least that was found of any word */
    bool has_letters, has_numbers, has_stray_letter, has_stray_generation;
} shares;

static shares shares_of(const sd_cover *cover)
{
    shares its = {.worst = 1};
    double all = 0, numbers = 0, strays = 0, letters = 0, found_letters = 0;
    for (size_t w = 0; w < cover->value->word_count; w++) {
        const sd_word *word = &cover->value->words[w];
        float found = cover->found[w];
        all += word->weight;
        its.worst = word->class == SD_WORD_LEGAL_FORM ? its.worst : sd_fmin(its.worst, found);
        its.found_weight += word->weight * found;
        if (word->class == SD_WORD_NUMBER) {
            numbers += word->weight;
            strays += found < SD_FOUND_ELSEWHERE ? word->weight : 0;
        } else if (word->class == SD_WORD_GENERATION) {
            its.has_stray_generation |= found < 1;
        } else if (word->class == SD_WORD_PLAIN && word->length == 1) {
            its.has_stray_letter |=
                found < SD_FOUND_ELSEWHERE && (w == 0 || cover->found[w - 1] == 1);
        } else if (word->class != SD_WORD_LEGAL_FORM) {
            letters += word->length;
            found_letters += found > LEAST_FOUND ? word->length : 0;
        }
    }
    its.found = its.found_weight / all;
    its.stray_numbers = strays > 0 ? strays / numbers : 0;
    its.stray_letters = letters > 0 ? 1 - found_letters / letters : 0;
    its.has_letters = letters > 0;
    its.has_numbers = numbers > 0;
    return its;
}

static size_t list_numbers(const sd_link_value *value, uint32_t *out)
{
    size_t count = 0;
    for (size_t w = 0; w < value->word_count; w++)
        if (value->words[w].class == SD_WORD_NUMBER)
            out[count++] = value->hashes[w];
    return count;
}

/* As in "flat 2, 7 brill road" and "flat 7, 2 brill road": the texts start alike, and their two
 * numbers are not the same in the same order. */
static bool swaps_numbers(const sd_link_value *x, const sd_link_value *y)
{
    uint32_t of_x[SD_MOST_WORDS], of_y[SD_MOST_WORDS];
    if (x->hashes[0] != y->hashes[0] || list_numbers(x, of_x) != 2 || list_numbers(y, of_y) != 2)
        return false;
    return of_x[0] != of_y[0] || of_x[1] != of_y[1];
}

/* One mark is enough where the words are the same, as in "flat 4, 120 main st". */
static double mark_of(const sd_value_pair *pair, shares a, shares b)
{
    if (a.has_stray_generation && b.has_stray_generation)
        return 1;
    if (!a.has_letters || sd_fmin(a.stray_letters, b.stray_letters) > 0)
        return 0;
    bool differ =
        (a.stray_numbers > 0 && b.stray_numbers > 0) ||
        (a.has_stray_letter && b.has_stray_letter && pair->type->kind != SD_KIND_PERSON) ||
        (a.has_numbers && swaps_numbers(pair->left[pair->field], pair->right[pair->field]));
    return differ ? ONE_MARK : 0;
}

static double gram_similarity(const sd_link_value *x, const sd_link_value *y)
{
    uint32_t shared = 0;
    for (size_t i = 0, j = 0; i < x->gram_count && j < y->gram_count;) {
        uint32_t g = x->grams[i], h = y->grams[j];
        shared += g == h ? g & SD_GRAM_WEIGHT_MASK : 0;
        i += g <= h;
        j += h <= g;
    }
    return shared > 0 ? ((double)shared / x->gram_weight + (double)shared / y->gram_weight) / 2 : 0;
}

static sd_level rarity_of(double weight)
{
    return sd_level_of(weight / (weight + 2));
}

void sd_view_equal_texts(const sd_value_pair *pair, sd_comparison *out)
{
    const sd_link_value *value = pair->left[pair->field];
    double weight = 0;
    for (size_t w = 0; w < value->word_count; w++)
        weight += value->words[w].weight;
    out->views[SD_VIEW_SIMILARITY] = out->views[SD_VIEW_CONTAINED] = out->views[SD_VIEW_COVERED] =
        out->views[SD_VIEW_WORST_WORD] = out->views[SD_VIEW_GRAMS] = SD_MOST_SIMILAR;
    out->views[SD_VIEW_RARITY] = rarity_of(weight);
}

static void cover_words(const sd_value_pair *pair, sd_cover *a, sd_cover *b)
{
    a->value = pair->left[pair->field];
    b->value = pair->right[pair->field];
    sd_cover_words(a, b);
    for (size_t f = 0; f < pair->field_count; f++)
        if (f != pair->field && pair->left[f] != pair->right[f]) {
            sd_cover_from_elsewhere(a, pair->right[f]);
            sd_cover_from_elsewhere(b, pair->left[f]);
        }
}

/* From 0 to 1: each has a word in place of one of the other's, as in "General Motors" and "General
 * Electric". That says most where there are few words. */
static double replacement_of(const sd_link_value *x, const sd_link_value *y, shares a, shares b)
{
    if (x->word_count == 1 || y->word_count == 1)
        return 0;
    double shortness = sd_fmin(1, SHORT_TEXT / (double)sd_max(x->word_count, y->word_count));
    return shortness * shortness * sd_fmin(a.stray_letters, b.stray_letters);
}

/* Garbled text repeats itself, and all such text looks alike. */
static double variety_of(const sd_link_value *x, const sd_link_value *y)
{
    double repeats =
        sd_fmin((double)x->repeats / x->word_count, (double)y->repeats / y->word_count);
    return sd_fmin(1, (1 - repeats) / USUAL_VARIETY);
}

/* The best of words, 3-grams and typing errors. */
void sd_compare_text(const sd_value_pair *pair, sd_comparison *out)
{
    sd_cover a, b;
    cover_words(pair, &a, &b);
    const sd_link_value *x = a.value, *y = b.value;
    shares of_a = shares_of(&a), of_b = shares_of(&b);
    double contained = sd_fmax(of_a.found, of_b.found), covered = sd_fmin(of_a.found, of_b.found);
    double words = covered + BETTER_SIDE * (contained - covered), grams = gram_similarity(x, y);
    bool is_unspaced = x->words->class >= SD_WORD_UNSPACED;
    words += (is_unspaced ? GRAMS_WITHOUT_SPACES : GRAMS_BESIDE_WORDS) * (grams - words);
    double typos = sd_typo_similarity(sd_points_of(x), sd_points_of(y), MOST_TYPOS);
    double best = sd_fmax(sd_fmax(words, GRAMS_ALONE * grams), typos) * variety_of(x, y);

    double replaced = replacement_of(x, y, of_a, of_b), mark = mark_of(pair, of_a, of_b);
    /* A handful of rows cannot show which words are common, so any replaced word is a mark. */
    if (pair->type->smallness > 0.5 &&
        (is_unspaced || !sd_is_one_typo(sd_points_of(x), sd_points_of(y))))
        mark = sd_fmax(mark, pair->type->smallness * sd_fmin(ONE_MARK, 2 * replaced));
    double conflict = sd_fmax(mark, sd_fmin(of_a.stray_numbers, of_b.stray_numbers));
    /* However rare the family name is, another given name makes another person. */
    if (typos == 0 && pair->type->kind == SD_KIND_PERSON)
        best *= 1 - OTHER_NAME_COST * sd_fmin(1, 4 * replaced);
    double unmarked = 1 - MARK_COST * mark;

    out->level = out->views[SD_VIEW_SIMILARITY] =
        sd_level_of(best * (1 - CONFLICT_COST * conflict));
    out->views[SD_VIEW_CONTAINED] = sd_level_of(contained * unmarked);
    out->views[SD_VIEW_COVERED] = sd_level_of(covered * unmarked);
    out->views[SD_VIEW_WORST_WORD] =
        conflict > 0 ? 0 : sd_level_of(4 * (sd_fmin(of_a.worst, of_b.worst) - 0.5));
    out->views[SD_VIEW_GRAMS] = sd_level_of(grams * unmarked);
    out->views[SD_VIEW_MARK] = sd_level_of(mark > 0);
    out->views[SD_VIEW_CONFLICT] = sd_level_of(conflict * best);
    out->views[SD_VIEW_REPLACED] = sd_level_of(replaced);
    out->views[SD_VIEW_RARITY] = rarity_of(sd_fmin(of_a.found_weight, of_b.found_weight));
}

/* The email addresses of namesakes are alike, so their similarity says nothing. */
void sd_compare_codes(const sd_value_pair *pair, sd_comparison *out)
{
    sd_symbols x = sd_points_of(pair->left[pair->field]),
               y = sd_points_of(pair->right[pair->field]);
    sd_compare_text(pair, out);
    if (x.length == y.length && sd_common_prefix(x.data, y.data, x.length) == x.length)
        out->level = SD_EQUAL;
    else if (sd_is_one_typo(x, y))
        out->level = SD_MISTYPED;
    else if (pair->type->is_of_people && pair->type->length > SHORTEST_EMAIL)
        out->level = sd_typo_similarity(x, y, MOST_TYPOS) > 0 ? SD_MISTYPED : 0;
}
