/* A string's symbols, for a caller who shows or applies an edit script. */
#include "options/options.h"
#include "text/pieces.h"

sd_status sd_split(const sd_options *options, sd_str text, sd_symbol_fn visit, void *user)
{
    sd_options checked;
    SD_TRY(sd_read_options(options, &checked));
    if (!visit)
        return sd_fail_null("visit");
    if (!text.data)
        return SD_OK;
    uint64_t storage[256];
    sd_arena arena = sd_arena_over(storage, sizeof storage);
    sd_pieces pieces;
    sd_status status = sd_cut_pieces(sd_cutting_of(&checked, true), text,
                                     sd_source_of("text", SD_SINGLE), &arena, &pieces);
    for (size_t i = 0; status == SD_OK && i < pieces.count; i++)
        if (visit(user, sd_pieces_text(&pieces, i, 1), sd_pieces_origin(&pieces, i, 1)) != 0)
            status = sd_fail_cancelled();
    sd_arena_free(&arena);
    return status;
}
