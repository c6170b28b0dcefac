/* The two sides of a job, and what turns their texts into the strings that a method compares. */
#ifndef SD_BATCH_OPERANDS_H
#define SD_BATCH_OPERANDS_H

#include "batch/cells.h"
#include "qgram/bag.h"
#include "text/decoder.h"

typedef struct sd_side {
    const sd_str *texts;
    size_t count;
    sd_source source;    /* of the first */
    sd_symbols *strings; /* what the method compares: symbols, or bags */
} sd_side;

SD_INLINE sd_side sd_side_of(const sd_str *texts, size_t count, const char *name)
{
    return (sd_side){texts, count, sd_source_of(name, 0), NULL};
}

/* Checks both sides and the output. `cells` need be right only if the sides are within the limit.
 */
SD_INLINE sd_status sd_check_sides(const sd_side *a, const sd_side *b, uint64_t cells,
                                   size_t cell_size, const void *out)
{
    SD_TRY(sd_check_array(a->texts, a->count, a->source));
    SD_TRY(sd_check_array(b->texts, b->count, b->source));
    SD_TRY(sd_check_output(cells, cell_size, out));
    SD_TRY(sd_check_strings(a->texts, a->count, a->source));
    return sd_check_strings(b->texts, b->count, b->source);
}

/* All that one preparer makes is in one alphabet. */
typedef struct sd_preparer {
    sd_decoder decoder;
    sd_numbering grams;
} sd_preparer;

SD_INLINE void sd_preparer_init(sd_preparer *preparer, const sd_plan *plan)
{
    sd_decoder_init(&preparer->decoder, plan);
    sd_zero(&preparer->grams, sizeof preparer->grams);
}

/* A preparer that goes on from where `parent` is, and only reads it. */
SD_INLINE void sd_preparer_inherit(sd_preparer *preparer, const sd_preparer *parent)
{
    sd_decoder_inherit(&preparer->decoder, &parent->decoder);
    preparer->grams = (sd_numbering){.inherited = &parent->grams.own};
}

SD_INLINE void sd_preparer_free(sd_preparer *preparer)
{
    sd_decoder_free(&preparer->decoder);
    if (preparer->grams.own.nodes.data)
        sd_tree_free(&preparer->grams.own);
}

SD_INLINE sd_alphabet sd_prepared_alphabet(const sd_preparer *preparer)
{
    if (!sd_needs_bags(preparer->decoder.plan))
        return sd_decoder_alphabet(&preparer->decoder);
    return (sd_alphabet){.size = sd_numbering_size(&preparer->grams)};
}

/* The string lives in the arena. */
SD_INLINE sd_status sd_prepare_string(sd_preparer *preparer, sd_str text, sd_source source,
                                      sd_arena *arena, sd_symbols *out)
{
    const sd_plan *plan = preparer->decoder.plan;
    SD_TRY(sd_decode(&preparer->decoder, text, source, arena, out));
    return sd_needs_bags(plan) ? sd_make_bags(plan, &preparer->grams, out, 1, arena) : SD_OK;
}

/* Sets side->strings, which live in the arena. */
SD_INLINE sd_status sd_prepare_side(sd_preparer *preparer, sd_side *side, sd_arena *arena)
{
    const sd_plan *plan = preparer->decoder.plan;
    SD_TRY(sd_decode_all(&preparer->decoder, side->texts, side->count, side->source, arena,
                         &side->strings));
    return sd_make_bags(plan, &preparer->grams, side->strings, side->count, arena);
}

#endif
