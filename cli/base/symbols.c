#include <config.h>

#include "base/symbols.h"

#include "base/message.h"

struct spelling {
    struct buffer *text;
    bool has_gaps;
};

static int append_symbol(void *user, sd_str symbol, sd_span origin)
{
    (void)origin;
    const struct spelling *spelling = user;
    size_t gap = spelling->has_gaps && spelling->text->size > 0;
    return !buffer_append(spelling->text, " ", gap) ||
           !buffer_append(spelling->text, symbol.data, symbol.size);
}

bool spell_symbols(const sd_options *options, sd_str value, struct buffer *text)
{
    struct spelling spelling = {text, options->unit == SD_UNIT_WORD};
    text->size = 0;
    return library_ok(sd_split(options, value, append_symbol, &spelling));
}

bool judge_values(const sd_options *options, const sd_str *values, size_t count, sd_content *out)
{
    sd_options quiet = *options;
    quiet.progress = NULL;
    return library_ok(sd_judge_values(&quiet, values, count, out));
}
