/* The tour's calls that read and write the keys of options. */
#include "digest.h"

static sd_status write_spec(const workload *w, digest *result)
{
    char spec[SD_MAX_SPEC_SIZE + 1];
    sd_options column;
    TRY(sd_options_spec(w->options, spec));
    note_text(result, sd_cstr(spec));
    TRY(sd_options_init(&column, "qgram:q=2"));
    TRY(sd_options_for_tables(&column, w->options));
    TRY(sd_options_spec(&column, spec));
    note_text(result, sd_cstr(spec));
    return SD_OK;
}

static sd_status copy_keys(const workload *w, digest *result)
{
    sd_options copy;
    TRY(sd_options_init(&copy, w->spec));
    const char *key;
    for (size_t i = 0; (key = sd_method_key(copy.method, i)); i++) {
        char value[SD_MAX_SPEC_SIZE + 1];
        TRY(sd_options_get(w->options, key, value));
        if (*value)
            TRY(sd_options_set(&copy, key, value));
        note_text(result, sd_cstr(value));
    }
    note_number(result, copy.max_dist);
    return SD_OK;
}

/* Each thread has a last problem of its own, and it needs no memory. */
static sd_status read_problem(const workload *w, digest *result)
{
    sd_options options;
    TRY(sd_options_init(&options, w->spec));
    if (sd_options_set(&options, "max", "-0.5") != SD_ERROR_OPTION)
        return SD_ERROR_ARGUMENT;
    note_text(result, sd_cstr(sd_last_problem()->what));
    return SD_OK;
}

const call OPTION_CALLS[] = {
    {"sd_options_for_tables, sd_options_spec", write_spec, 0},
    {"sd_options_get, sd_options_set", copy_keys, 0},
    {"sd_last_problem", read_problem, 0},
    {0},
};
