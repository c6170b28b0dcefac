#include "text/decoder.h"

#include <string.h>

#include "core/job.h"
#include "text/reduced.h"
#include "text/terms.h"
#include "text/tokens.h"
#include "text/widen.h"
#include "text/word_forms.h"

enum { WINDOW = 128, TWO_BYTE_POINTS = 0x800, THREE_BYTE_POINTS = 0x10000 };
enum { NANOSECONDS_A_BYTE = 20 }; /* of text that is decoded in steps */

/* Lets a short pair number its symbols without allocating. */
static bool expect_others(sd_decoder *decoder, sd_arena *arena)
{
    sd_tree *tree = &decoder->others.own;
    if (decoder->expected == 0 || tree->nodes.data)
        return true;
    sd_reading reading = decoder->plan->reading;
    sd_unit unit = decoder->plan->options.unit;
    size_t symbol_size = reading == SD_READ_REDUCED || reading == SD_READ_TERMS
                             ? sizeof(uint32_t)
                             : unit == SD_UNIT_GRAPHEME || unit == SD_UNIT_WORD;
    /* Even ASCII has terms. */
    size_t keys = decoder->expected * (reading == SD_READ_TERMS ? 2 : 1);
    if (reading == SD_READ_REDUCED) /* one letter can have two codes */
        keys += 2 * (decoder->plan->reduced_length - 1);
    return sd_tree_borrow(tree, arena, keys, 2 * keys * symbol_size);
}

/* False: out of memory. */
SD_INLINE bool number_value(sd_decoder *decoder, uint32_t *symbol)
{
    if (*symbol < decoder->plain)
        return true;
    const sd_costs *costs = decoder->plan->options.costs;
    uint32_t number = costs ? sd_tree_find(&costs->wide, &(sd_key){.rank = *symbol}) : 0;
    if (number != 0) {
        *symbol = SD_PLAIN_COST_SYMBOLS - 1 + number;
        return true;
    }
    number = sd_number_value(&decoder->others, *symbol);
    *symbol = decoder->first_other + number;
    return number != SD_NO_NUMBER;
}

static bool number_bytes(sd_decoder *decoder, const void *bytes, size_t size, uint32_t *symbol)
{
    sd_key key = sd_key_hashed(bytes, size);
    uint32_t number = sd_number_key(&decoder->others, &key);
    *symbol = decoder->first_other + number;
    return number != SD_NO_NUMBER;
}

static bool number_piece(sd_decoder *decoder, sd_unit unit, sd_str piece, uint32_t *symbol)
{
    const unsigned char *bytes = (const unsigned char *)piece.data;
    *symbol = bytes[0];
    if (unit == SD_UNIT_INT32) {
        memcpy(symbol, bytes, sizeof *symbol);
    } else if (piece.size > 1 && sd_utf8_read(bytes, piece.size, symbol) < piece.size) {
        return number_bytes(decoder, bytes, piece.size, symbol);
    }
    return number_value(decoder, symbol);
}

SD_INLINE bool number_code(sd_decoder *decoder, sd_str code, uint32_t *symbol)
{
    uint32_t number;
    if (code.size <= sizeof(uint64_t)) {
        uint64_t packed = 0;
        for (size_t i = 0; i < code.size; i++)
            packed = packed << 8 | (unsigned char)code.data[i];
        number = sd_number_value(&decoder->others, packed);
    } else {
        sd_key key = sd_key_hashed(code.data, code.size);
        key.rank = ~key.rank; /* a string without a code may have the same bytes */
        number = sd_number_key(&decoder->others, &key);
    }
    *symbol = decoder->first_other + number;
    return number != SD_NO_NUMBER;
}

SD_INLINE bool number_reduced(sd_decoder *decoder, const sd_reduced *reduced, uint32_t *symbols)
{
    sd_symbols points = reduced->points;
    size_t count = reduced->codes.count;
    symbols[0] = 0; /* the empty string */
    if (count == 0 && points.length > 0 &&
        !number_bytes(decoder, points.data, points.length * sizeof *points.data, symbols))
        return false;
    for (size_t i = 0; i < decoder->plan->reduced_length; i++) {
        if (i >= count)
            symbols[i] = symbols[0];
        else if (!number_code(decoder, reduced->codes.each[i], &symbols[i]))
            return false;
    }
    return true;
}

/* Turns values into symbols, in place. They are the arena's latest piece, and have one to spare. */
static sd_status number_values(sd_decoder *decoder, sd_arena *arena, uint32_t *values,
                               size_t length)
{
    bool numbered = expect_others(decoder, arena);
    for (size_t i = 0; numbered && i < length; i++)
        numbered = number_value(decoder, &values[i]);
    if (decoder->expected == 0) /* or the tree may lie after the symbols */
        sd_give_back(arena, values + length);
    return numbered ? SD_OK : SD_ERROR_MEMORY;
}

/* Starts a table of the code points up to this one, once enough have been looked up to pay for it.
 */
static bool remember(sd_decoder *decoder, uint32_t point, uint32_t symbol)
{
    size_t points = point < TWO_BYTE_POINTS ? TWO_BYTE_POINTS : THREE_BYTE_POINTS;
    if (!decoder->known || point >= decoder->known_points) {
        if (point >= points || decoder->expected > 0 || ++decoder->points_missed < points / 16)
            return true;
        sd_decoder_rest(decoder);
        decoder->known = sd_allocate(points, sizeof *decoder->known);
        if (!decoder->known)
            return false;
        memset(decoder->known, 0, points * sizeof *decoder->known);
        decoder->known_points = points;
    }
    decoder->known[point] = symbol;
    return true;
}

SD_INLINE bool is_in_window(uint32_t window, uint32_t point)
{
    return point - window < WINDOW;
}

SD_INLINE uint32_t symbol_in_window(uint32_t point)
{
    return WINDOW + point % WINDOW;
}

/* 0: out of memory. */
static uint32_t number_new_point(sd_decoder *decoder, uint32_t point, sd_arena *arena)
{
    if (decoder->expected > 0 && decoder->first_other == WINDOW) {
        decoder->window = point / WINDOW * WINDOW;
        decoder->first_other += WINDOW;
        return symbol_in_window(point);
    }
    uint32_t symbol = point;
    bool numbered = expect_others(decoder, arena) && number_value(decoder, &symbol);
    return numbered && remember(decoder, point, symbol) ? symbol : 0;
}

/* Decodes `count` code points of two bytes, 1 or 4, unless one is not that or needs the tree. */
SD_INLINE bool decode_some(const sd_decoder *decoder, const unsigned char *bytes, size_t count,
                           uint32_t *restrict symbols, bool in_window)
{
    const uint64_t each = 0x0001000100010001U & sd_low_bits(16 * count);
    uint64_t word = 0;
    memcpy(&word, bytes, 2 * count);
    if (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__)
        word = __builtin_bswap64(word);
    if ((word & 0xc0e0 * each) != 0x80c0 * each)
        return false;
    uint64_t points = (word & 0x1f * each) << 6 | (word >> 8 & 0x3f * each);
    SD_UNROLL
    for (size_t i = 0; i < count; i++) {
        uint32_t point = (uint16_t)(points >> 16 * i);
        if (in_window ? !is_in_window(decoder->window, point) : !decoder->known[point])
            return false;
        symbols[i] = in_window ? symbol_in_window(point) : decoder->known[point];
    }
    return true;
}

/* Decodes code points of two bytes, as most alphabets have, for as long as they need no tree. */
SD_INLINE size_t decode_known(const sd_decoder *decoder, const unsigned char *bytes, size_t most,
                              uint32_t *restrict symbols, bool in_window)
{
    size_t count = 0;
    while (most >= 4 && count < most) {
        size_t at = sd_min(count, most - 4); /* the last four may overlap those before them */
        if (!decode_some(decoder, bytes + 2 * at, 4, symbols + at, in_window))
            break;
        count = at + 4;
    }
    while (count < most && decode_some(decoder, bytes + 2 * count, 1, symbols + count, in_window))
        count++;
    return count;
}

/* Reads UTF-8 and numbers it in one pass. */
static sd_status decode_utf8(sd_decoder *decoder, sd_str text, sd_source source, sd_arena *arena,
                             uint32_t *restrict symbols, size_t *length)
{
    const unsigned char *bytes = (const unsigned char *)text.data;
    size_t count = 0;
    for (size_t at = 0; at < text.size;) {
        if (bytes[at] < 0x80) {
            symbols[count++] = bytes[at++];
            continue;
        }
        size_t most = bytes[at] < 0xe0 ? (text.size - at) / 2 : 0, run = 0;
        if (decoder->known)
            run = decode_known(decoder, bytes + at, most, symbols + count, false);
        else if (decoder->window != 0)
            run = decode_known(decoder, bytes + at, most, symbols + count, true);
        count += run;
        at += 2 * run;
        if (run > 0)
            continue;
        uint32_t point;
        size_t size = sd_utf8_read(bytes + at, text.size - at, &point);
        if (size == 0)
            return sd_fail_invalid_utf8(source, text, at);
        uint32_t symbol =
            decoder->known && point < decoder->known_points ? decoder->known[point] : 0;
        if (decoder->window != 0 && is_in_window(decoder->window, point))
            symbol = symbol_in_window(point);
        if (symbol == 0 && (symbol = number_new_point(decoder, point, arena)) == 0)
            return SD_ERROR_MEMORY;
        symbols[count++] = symbol;
        at += size;
    }
    *length = count;
    if (decoder->expected == 0) /* or the tree may lie after the symbols */
        sd_give_back(arena, symbols + count);
    return SD_OK;
}

SD_INLINE uint32_t *take_symbols(sd_arena *arena, size_t length, sd_symbols *out)
{
    uint32_t *symbols = sd_take_aligned(arena, length + 1, sizeof *symbols, sizeof *symbols);
    *out = (sd_symbols){symbols, length};
    return symbols;
}

sd_status sd_decode_pieces(sd_decoder *decoder, const sd_pieces *pieces, sd_arena *arena,
                           sd_symbols *out)
{
    uint32_t *symbols = take_symbols(arena, pieces->count, out);
    if (!symbols || !expect_others(decoder, arena))
        return SD_ERROR_MEMORY;
    if (!pieces->starts && pieces->width == 1) {
        sd_widen((const unsigned char *)pieces->text.data, pieces->count, symbols);
        return SD_OK;
    }
    sd_unit unit = decoder->plan->options.unit;
    for (size_t i = 0; i < pieces->count; i++)
        if (!sd_may_take_turn(arena, i) ||
            !number_piece(decoder, unit, sd_pieces_text(pieces, i, 1), &symbols[i]))
            return SD_ERROR_MEMORY;
    return SD_OK;
}

static uint32_t *copy_values(const void *values, size_t length, sd_arena *arena, sd_symbols *out)
{
    uint32_t *symbols = take_symbols(arena, length, out);
    return symbols ? memcpy(symbols, values, length * sizeof *symbols) : NULL;
}

static sd_status decode_reduced(sd_decoder *decoder, sd_str text, sd_source source, sd_arena *arena,
                                sd_arena *scratch, sd_symbols *out)
{
    sd_reduced reduced;
    SD_TRY(sd_reduce_text(decoder->plan, text, source, scratch, &reduced));
    if (reduced.points.length > UINT32_MAX / sizeof(uint32_t)) /* the size of a key */
        return sd_fail(SD_ERROR_LIMIT, "this method's limit is %zu symbols in a string",
                       UINT32_MAX / sizeof(uint32_t));
    if (!expect_others(decoder, arena))
        return SD_ERROR_MEMORY;
    uint32_t *symbols = take_symbols(arena, decoder->plan->reduced_length, out);
    if (!symbols)
        return SD_ERROR_MEMORY;
    sd_give_back(arena, symbols + out->length);
    return number_reduced(decoder, &reduced, symbols) ? SD_OK : SD_ERROR_MEMORY;
}

static sd_status decode_tokens(sd_decoder *decoder, sd_str text, sd_source source, sd_arena *arena,
                               sd_arena *scratch, sd_symbols *out)
{
    uint32_t few[64];
    sd_tokens tokens = {&decoder->others, {few, sizeof few, false}, 0, SD_OK, scratch};
    sd_status status = sd_cut_tokens(&decoder->plan->options, text, source, scratch, &tokens);
    if (status == SD_OK && !copy_values(tokens.numbers.data, tokens.count, arena, out))
        status = SD_ERROR_MEMORY;
    sd_buffer_free(&tokens.numbers);
    return status;
}

static sd_status decode_terms(sd_decoder *decoder, const sd_pieces *pieces, sd_arena *arena,
                              sd_arena *scratch, sd_symbols *out)
{
    if (!expect_others(decoder, arena))
        return SD_ERROR_MEMORY;
    sd_symbols terms;
    SD_TRY(sd_cut_terms(&decoder->plan->options, pieces, &decoder->others, scratch, &terms));
    return copy_values(terms.data, terms.length, arena, out) ? SD_OK : SD_ERROR_MEMORY;
}

static sd_status decode_word_forms(sd_decoder *decoder, const sd_pieces *pieces, sd_arena *arena,
                                   sd_arena *scratch, sd_symbols *out)
{
    if (!expect_others(decoder, arena)) /* before it could take from the scratch */
        return SD_ERROR_MEMORY;
    sd_symbols text;
    SD_TRY(sd_decode_pieces(decoder, pieces, scratch, &text));
    uint32_t *symbols = take_symbols(arena, sd_length_of_forms(text.length), out);
    if (!symbols)
        return SD_ERROR_MEMORY;
    out->length = sd_write_word_forms(decoder->plan, pieces, text.data, scratch, symbols);
    if (out->length == SIZE_MAX)
        return SD_ERROR_MEMORY;
    sd_give_back(arena, symbols + out->length);
    return SD_OK;
}

static sd_status decode_by_words(sd_decoder *decoder, sd_str text, sd_source source,
                                 sd_arena *arena, sd_arena *scratch, sd_symbols *out)
{
    const sd_plan *plan = decoder->plan;
    sd_pieces pieces;
    SD_TRY(sd_cut_pieces(sd_cutting_of(&plan->options, false), text, source, scratch, &pieces));
    if (pieces.count > SD_MAX_STRING_SIZE / 4) /* each symbol can become several */
        return sd_fail_string(SD_ERROR_LIMIT, source,
                              "has %zu symbols, but this method's limit is %zu", pieces.count,
                              SD_MAX_STRING_SIZE / 4);
    return plan->reading == SD_READ_TERMS
               ? decode_terms(decoder, &pieces, arena, scratch, out)
               : decode_word_forms(decoder, &pieces, arena, scratch, out);
}

static sd_status decode_with(sd_decoder *decoder, sd_str text, sd_source source, sd_arena *arena,
                             sd_arena *scratch, sd_symbols *out)
{
    const sd_plan *plan = decoder->plan;
    if (plan->reading == SD_READ_REDUCED)
        return decode_reduced(decoder, text, source, arena, scratch, out);
    if (plan->reading == SD_READ_TOKENS)
        return decode_tokens(decoder, text, source, arena, scratch, out);
    if (plan->reading > SD_READ_TOKENS)
        return decode_by_words(decoder, text, source, arena, scratch, out);
    sd_cutting how = sd_cutting_of(&plan->options, false);
    uint32_t *values;
    if (how.unit == SD_UNIT_CODEPOINT) {
        sd_points points;
        SD_TRY(sd_prepare_points(how.ignore, false, text, source, false, scratch, &points));
        values = copy_values(points.data, points.count, arena, out);
    } else {
        sd_pieces pieces;
        SD_TRY(sd_cut_pieces(how, text, source, scratch, &pieces));
        if (how.unit != SD_UNIT_INT32)
            return sd_decode_pieces(decoder, &pieces, arena, out);
        values = copy_values(text.data, pieces.count, arena, out);
    }
    return values ? number_values(decoder, arena, values, out->length) : SD_ERROR_MEMORY;
}

/* Not inlined, so that the plain path does not pay for its stack. */
static __attribute__((noinline)) sd_status decode_in_steps(sd_decoder *decoder, sd_str text,
                                                           sd_source source, sd_arena *arena,
                                                           sd_symbols *out)
{
    if (!sd_spend_in(arena, (text.size + 1) * (uint64_t)NANOSECONDS_A_BYTE))
        return SD_ERROR_MEMORY;
    uint64_t storage[1024];
    sd_arena scratch = sd_arena_over(storage, sizeof storage);
    scratch.worker = arena->worker;
    sd_status status = decode_with(decoder, text, source, arena, &scratch, out);
    sd_arena_free(&scratch);
    return status;
}

static sd_status decode_value(const sd_plan *plan, sd_str text, sd_source source, sd_arena *arena,
                              sd_symbols *out)
{
    uint32_t *symbols = take_symbols(arena, SD_PARSED_SYMBOLS, out);
    if (!symbols || !sd_spend_in(arena, (text.size + 1) * (uint64_t)NANOSECONDS_A_BYTE))
        return SD_ERROR_MEMORY;
    return plan->read_value(plan, text, source, symbols, &out->length);
}

SD_INLINE sd_status decode(sd_decoder *decoder, sd_str text, sd_source source, sd_arena *arena,
                           sd_symbols *out)
{
    if (SD_UNLIKELY(!text.data)) {
        *out = (sd_symbols){NULL, 0};
        return SD_OK;
    }
    if (SD_UNLIKELY(text.size > SD_MAX_STRING_SIZE))
        return sd_fail_too_long(source, text);
    if (SD_UNLIKELY(!decoder->bytes_may_do))
        return decoder->plan->reading == SD_READ_PARSED
                   ? decode_value(decoder->plan, text, source, arena, out)
                   : decode_in_steps(decoder, text, source, arena, out);
    uint32_t *symbols = take_symbols(arena, text.size, out);
    if (!symbols)
        return SD_ERROR_MEMORY;
    const unsigned char *bytes = (const unsigned char *)text.data;
    bool any_bytes = decoder->plan->options.unit == SD_UNIT_BYTE;
    if (text.size == 0 ||
        ((bytes[0] < 0x80 || any_bytes) && (sd_widen(bytes, text.size, symbols) || any_bytes)))
        return SD_OK;
    /* A word in one alphabet, in a long job. */
    if (decoder->known &&
        2 * decode_known(decoder, bytes, text.size / 2, symbols, false) == text.size) {
        out->length = text.size / 2;
        sd_give_back(arena, symbols + out->length);
        return SD_OK;
    }
    return decode_utf8(decoder, text, source, arena, symbols, &out->length);
}

sd_status sd_decode(sd_decoder *decoder, sd_str text, sd_source source, sd_arena *arena,
                    sd_symbols *out)
{
    return decode(decoder, text, source, arena, out);
}

sd_status sd_decode_all(sd_decoder *decoder, const sd_str *texts, size_t count, sd_source source,
                        sd_arena *arena, sd_symbols **out)
{
    sd_symbols *strings = *out = sd_take(arena, count, sizeof *strings);
    if (!strings)
        return SD_ERROR_MEMORY;
    /* The strings of R or Python lie all over the heap. */
    enum { FETCHED_AHEAD = 16 };
    for (size_t i = 0; i < count; i++, source.position++) {
        __builtin_prefetch(texts[sd_min(i + FETCHED_AHEAD, count - 1)].data);
        SD_TRY(decode(decoder, texts[i], source, arena, &strings[i]));
    }
    return SD_OK;
}
