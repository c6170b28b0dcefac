#include "text/terms.h"

#include "core/sort.h"
#include "text/word_runs.h"

typedef struct cutter {
    const sd_tree *known; /* the corpus's terms */
    sd_numbering *others;
    size_t q;
    uint32_t *terms;
    size_t count;
    sd_arena *scratch;
} cutter;

/* Most terms fit in a rank, beside their size. `overlap` is as in sd_key. False: out of memory. */
SD_INLINE bool add_term(cutter *c, sd_str text, size_t overlap)
{
    sd_key key = {.rank = text.size};
    if (text.size < sizeof key.rank) {
        for (size_t i = 0; i < text.size; i++)
            key.rank |= (uint64_t)(unsigned char)text.data[i] << (8 * i + 8);
    } else {
        key = sd_key_hashed(text.data, text.size);
        key.overlap = overlap;
    }
    uint32_t number = key.size == 0 ? sd_tree_peek(c->known, key.rank) : 0;
    if (number == 0 && c->known->count > 0)
        number = sd_tree_find(c->known, &key);
    if (number != 0) {
        c->terms[c->count++] = number - 1;
        return true;
    }
    number = key.size == 0 ? sd_number_value(c->others, key.rank) : sd_number_key(c->others, &key);
    c->terms[c->count++] = c->known->count + number;
    return number != SD_NO_NUMBER;
}

/* Each run of q pieces, or all of them if there are fewer. */
static bool add_runs(cutter *c, const sd_pieces *pieces)
{
    const sd_pieces copy = *pieces; /* which the stores cannot alias */
    size_t q = sd_min(c->q, copy.count);
    for (size_t i = 0; q > 0 && i + q <= copy.count; i++)
        if (!sd_may_take_turn(c->scratch, c->count) ||
            !add_term(c, sd_pieces_text(&copy, i, q), sd_pieces_text(&copy, i, q - 1).size))
            return false;
    return true;
}

/* Copies a word to `padded`, which has room for any, between two spaces. */
static void pad_word(const sd_pieces *pieces, sd_word_run word, char *room, sd_pieces *padded)
{
    const uint32_t value = ' ';
    const void *space = pieces->width == 1 ? " " : (const void *)&value;
    size_t width = pieces->width;
    sd_str text = sd_pieces_text(pieces, word.first, word.count);
    memcpy(room, space, width);
    memcpy(room + width, text.data, text.size);
    memcpy(room + width + text.size, space, width);
    padded->text = (sd_str){room, text.size + 2 * width};
    padded->count = word.count + 2;
    if (!padded->starts)
        return;
    padded->starts[0] = 0;
    for (size_t i = 0; i <= word.count; i++)
        padded->starts[i + 1] = 1 + pieces->starts[word.first + i] - pieces->starts[word.first];
    padded->starts[padded->count] = (uint32_t)padded->text.size;
}

static bool add_padded_words(cutter *c, const sd_pieces *pieces, sd_unit unit)
{
    sd_pieces padded = {.width = pieces->width};
    char *room = sd_take(c->scratch, pieces->text.size + 2 * pieces->width, 1);
    if (pieces->starts)
        padded.starts = sd_take(c->scratch, pieces->count + 3, sizeof *padded.starts);
    bool added = room && (padded.starts || !pieces->starts);
    for (sd_word_run word = {0, 0}; added && sd_next_word_run(pieces, unit, &word);) {
        pad_word(pieces, word, room, &padded);
        added = add_runs(c, &padded);
    }
    return added;
}

sd_status sd_cut_terms(const sd_options *options, const sd_pieces *pieces, sd_numbering *others,
                       sd_arena *scratch, sd_symbols *out)
{
    static const sd_tree none;
    /* Words of one symbol, with q = 1, have the most. */
    size_t most = pieces->count + pieces->count / 2 + 2;
    cutter c = {.known = options->corpus ? &options->corpus->terms : &none,
                .others = others,
                .q = (size_t)options->q,
                .terms = sd_take(scratch, most, sizeof *c.terms),
                .scratch = scratch};
    if (!c.terms)
        return SD_ERROR_MEMORY;
    bool added = options->unit == SD_UNIT_WORD ? add_runs(&c, pieces)
                                               : add_padded_words(&c, pieces, options->unit);
    if (!added || !sd_sort_numbers(scratch, c.terms, c.count))
        return SD_ERROR_MEMORY;
    *out = (sd_symbols){c.terms, c.count};
    return SD_OK;
}
