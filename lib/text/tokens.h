/* The tokens of general Sift4. Each is numbered by its bytes, which the numbering can give back. */
#ifndef SD_TEXT_TOKENS_H
#define SD_TEXT_TOKENS_H

#include "text/numbering.h"
#include "text/source.h"

struct sd_tokens {
    sd_numbering *numbering;
    sd_buffer numbers; /* uint32_t */
    size_t count;
    sd_status status; /* of the first addition that failed */
    const sd_arena *scratch;
};

/* Adds the tokens of a text that is not missing. */
sd_status sd_cut_tokens(const sd_options *options, sd_str text, sd_source source, sd_arena *scratch,
                        sd_tokens *out);

SD_INLINE sd_str sd_token_text(const sd_numbering *numbering, uint32_t number)
{
    sd_key key = sd_numbered_key(numbering, number);
    return (sd_str){key.bytes, key.size};
}

#endif
