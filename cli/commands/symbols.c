#include <config.h>

#include "commands/symbols.h"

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

bool check_featureless(const sd_options *options, sd_str value, bool *is_featureless)
{
    sd_options quiet = *options;
    quiet.progress = NULL;
    double distance = 1;
    bool cuts_tokens = (sd_method_reads(options->method) & SD_READS_Q) && options->q > 0;
    bool ok = !cuts_tokens || library_ok(sd_compare(&quiet, value, sd_cstr(""), &distance));
    *is_featureless = distance == 0;
    return ok;
}
