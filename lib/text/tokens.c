#include "text/tokens.h"

#include <stdio.h>

#include "core/ascii.h"
#include "core/job.h"
#include "text/pieces.h"

enum { LETTERS = 26 };

/* `overlap` is as in sd_key. */
static sd_status add_token(sd_tokens *tokens, sd_str token, size_t overlap)
{
    if (!token.data && token.size > 0)
        return sd_fail_null("token");
    if (token.size > SD_MAX_STRING_SIZE || tokens->count == SD_MAX_STRING_SIZE)
        return sd_fail(SD_ERROR_LIMIT,
                       "the limit for the bytes in a token, and for the tokens of a string, is %zu",
                       SD_MAX_STRING_SIZE);
    if (!sd_may_take_turn(tokens->scratch, tokens->count))
        return sd_fail_cancelled();
    sd_key key = sd_key_hashed(token.data, token.size);
    key.overlap = overlap;
    uint32_t number = sd_number_key(tokens->numbering, &key);
    if (number == SD_NO_NUMBER ||
        !sd_buffer_reserve(&tokens->numbers, tokens->count + 1, sizeof number))
        return SD_ERROR_MEMORY;
    ((uint32_t *)tokens->numbers.data)[tokens->count++] = number;
    return SD_OK;
}

sd_status sd_tokens_add(sd_tokens *tokens, sd_str token)
{
    if (!tokens)
        return sd_fail_null("tokens");
    if (tokens->status == SD_OK)
        tokens->status = add_token(tokens, token, 0);
    return tokens->status;
}

static sd_status add_runs(const sd_pieces *pieces, size_t length, sd_tokens *out)
{
    for (size_t i = 0; length > 0 && i + length <= pieces->count; i++)
        SD_TRY(add_token(out, sd_pieces_text(pieces, i, length),
                         sd_pieces_text(pieces, i, length - 1).size));
    return SD_OK;
}

/* Bytes that need not be text have no white space but ASCII's. */
static sd_status add_words_of_bytes(sd_str text, sd_tokens *out)
{
    for (size_t start = 0, end; start < text.size; start = end + 1) {
        for (end = start; end < text.size && !sd_ascii_is_space(text.data[end]);)
            end++;
        if (end > start)
            SD_TRY(add_token(out, (sd_str){text.data + start, end - start}, 0));
    }
    return SD_OK;
}

static sd_status add_letter_counts(sd_str text, sd_tokens *out)
{
    size_t counts[LETTERS + 1] = {0};
    for (size_t i = 0; i < text.size; i++)
        counts[sd_min(((unsigned char)text.data[i] | 0x20U) - 'a', LETTERS)]++;
    for (size_t letter = 0; letter < LETTERS; letter++) {
        char digits[24];
        int size = snprintf(digits, sizeof digits, "%zu", counts[letter]);
        SD_TRY(add_token(out, (sd_str){digits, (size_t)size}, 0));
    }
    return SD_OK;
}

sd_status sd_cut_tokens(const sd_options *options, sd_str text, sd_source source, sd_arena *scratch,
                        sd_tokens *out)
{
    const sd_sift4_callbacks *own = options->sift4_callbacks;
    bool callers = own && own->tokens;
    sd_cutting how = sd_cutting_of(options, false);
    if (!callers && options->tokens == SD_TOKENS_WORDS && how.unit != SD_UNIT_BYTE)
        how.unit = SD_UNIT_WORD;
    else if (callers && how.unit == SD_UNIT_WORD)
        how.unit = SD_UNIT_CODEPOINT; /* which leaves the white space alone */
    sd_pieces pieces;
    SD_TRY(sd_cut_pieces(how, text, source, scratch, &pieces));
    if (callers) {
        bool cancelled = own->tokens(own->user, pieces.text, out) != 0;
        return out->status == SD_OK && cancelled ? sd_fail_cancelled() : out->status;
    }
    if (options->tokens == SD_TOKENS_LETTER_COUNTS)
        return add_letter_counts(pieces.text, out);
    if (options->tokens == SD_TOKENS_WORDS && how.unit == SD_UNIT_BYTE)
        return add_words_of_bytes(pieces.text, out);
    return add_runs(&pieces, options->tokens == SD_TOKENS_NGRAMS ? (size_t)options->q : 1, out);
}
