/* Bytes to symbols. A decoder numbers the symbols of a job densely: ASCII, or any byte under
 * unit=byte, stands for itself, then come the symbols that have costs, and the others follow in
 * order of appearance. */
#ifndef SD_TEXT_DECODER_H
#define SD_TEXT_DECODER_H

#include "core/costs.h"
#include "text/numbering.h"
#include "text/pieces.h"
#include "text/utf8.h"

typedef struct sd_decoder {
    const sd_plan *plan;
    bool bytes_may_do;    /* the bytes of ASCII text are its symbols */
    uint64_t plain;       /* values below this stand for themselves */
    uint32_t first_other; /* the symbol for the first of `others` */
    size_t expected; /* if not 0, room for this many others is taken from the arena when needed */
    sd_numbering others;
    /* For a short pair, 128 values from here on have the symbols from 128 on; or 0. Most alphabets
     * fit, and then need no tree. */
    uint32_t window;
    /* For a long job, the symbol of each code point below `known_points`, or 0. */
    uint32_t *known;
    size_t known_points, points_missed;
} sd_decoder;

SD_INLINE void sd_decoder_init(sd_decoder *decoder, const sd_plan *plan)
{
    const sd_options *options = &plan->options;
    uint32_t plain = options->unit == SD_UNIT_BYTE ? 256 : 128;
    sd_zero(decoder, sizeof *decoder);
    decoder->plan = plan;
    decoder->bytes_may_do =
        options->unit <= SD_UNIT_BYTE && options->ignore == 0 && plan->reading <= SD_READ_VALUES;
    decoder->plain = decoder->first_other = plain;
    if (options->costs) {
        decoder->plain = SD_PLAIN_COST_SYMBOLS;
        decoder->first_other = options->costs->symbols;
    } else if (plan->reading == SD_READ_VALUES) {
        decoder->plain = UINT64_MAX;
        decoder->first_other = 0x110000;
    } else if (plan->reading == SD_READ_TOKENS) {
        decoder->first_other = 0;
    } else if (plan->reading == SD_READ_TERMS) {
        decoder->first_other = options->corpus ? options->corpus->terms.count : 0;
    }
}

/* A decoder that agrees with `parent` on every symbol that `parent` has seen. */
SD_INLINE void sd_decoder_inherit(sd_decoder *decoder, const sd_decoder *parent)
{
    sd_decoder_init(decoder, parent->plan);
    decoder->others.inherited = &parent->others.own;
}

/* Frees what only makes decoding quicker. */
SD_INLINE void sd_decoder_rest(sd_decoder *decoder)
{
    if (decoder->known)
        sd_release(decoder->known);
    decoder->known = NULL;
    decoder->known_points = 0;
}

SD_INLINE void sd_decoder_free(sd_decoder *decoder)
{
    if (decoder->others.own.nodes.data)
        sd_tree_free(&decoder->others.own);
    sd_decoder_rest(decoder);
}

/* Of the symbols so far. It is good while the decoder stays where it is. */
SD_INLINE sd_alphabet sd_decoder_alphabet(const sd_decoder *decoder)
{
    return (sd_alphabet){decoder->first_other + sd_numbering_size(&decoder->others),
                         &decoder->others};
}

/* Whether a text that is not missing needs no decoding. */
SD_INLINE bool sd_bytes_are_symbols(const sd_decoder *decoder, sd_str text)
{
    return decoder->bytes_may_do && text.size <= SD_MAX_STRING_SIZE &&
           (decoder->plan->options.unit == SD_UNIT_BYTE || sd_is_ascii(text));
}

/* The symbols live in the arena. */
sd_status sd_decode(sd_decoder *decoder, sd_str text, sd_source source, sd_arena *arena,
                    sd_symbols *out);

/* Decodes `count` strings, of which the first is at `source`. */
sd_status sd_decode_all(sd_decoder *decoder, const sd_str *texts, size_t count, sd_source source,
                        sd_arena *arena, sd_symbols **out);

/* A symbol for each piece, which was cut in the plan's unit. */
sd_status sd_decode_pieces(sd_decoder *decoder, const sd_pieces *pieces, sd_arena *arena,
                           sd_symbols *out);

#endif
