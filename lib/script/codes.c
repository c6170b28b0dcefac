/* The phonetic codes of one string. */
#include <string.h>

#include "metrics/method.h"
#include "options/options.h"
#include "phonetic/encoders.h"
#include "text/reduced.h"

static sd_status deliver_codes(const sd_plan *plan, sd_str text, sd_code_fn receive, void *user)
{
    uint64_t storage[256];
    sd_arena arena = sd_arena_over(storage, sizeof storage);
    sd_reduced reduced;
    sd_status status =
        sd_reduce_text(plan, text, sd_source_of("text", SD_SINGLE), &arena, &reduced);
    for (size_t i = 0; status == SD_OK && i < reduced.codes.count; i++)
        if (receive(user, reduced.codes.each[i]) != 0)
            status = sd_fail_cancelled();
    sd_arena_free(&arena);
    return status;
}

sd_status sd_phonetic_codes(const sd_options *options, sd_str text, sd_code_fn receive, void *user)
{
    sd_plan plan;
    SD_TRY(sd_make_plan(options, &plan));
    if (!receive)
        return sd_fail_null("receive");
    if (plan.reading != SD_READ_REDUCED)
        return sd_fail(SD_ERROR_ARGUMENT,
                       "method '%s' has no codes: use soundex, double_metaphone, cologne or nysiis",
                       plan.options.method->name);
    return text.data ? deliver_codes(&plan, text, receive, user) : SD_OK;
}

static int copy_code(void *to, sd_str code)
{
    memcpy(to, code.data, code.size);
    return 0;
}

sd_status sd_soundex(sd_str text, char code[5])
{
    static const sd_plan soundex = {.options.unit = SD_UNIT_CODEPOINT, .reduce = sd_encode_soundex};
    if (!code)
        return sd_fail_null("code");
    memset(code, 0, 5);
    if (!text.data)
        return sd_fail(SD_ERROR_ARGUMENT, "a missing string has no Soundex code");
    return deliver_codes(&soundex, text, copy_code, code);
}
