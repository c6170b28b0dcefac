#include "options/memo.h"

#include "options/options.h"

_Thread_local sd_memo sd_own_memo;

sd_status sd_plan_and_remember(const sd_options *options, const char *spec, sd_plan *out)
{
    sd_memo *own = sd_this_threads_memo();
    SD_TRY(sd_make_plan(options, out));
    /* What the caller's pointers lead to may change, but a spec's stays. */
    bool lasts =
        *spec || (!out->options.costs && !out->options.sift4_callbacks && !out->options.corpus);
    if (own->users > 0 || !lasts)
        return SD_OK;
    sd_remembered *known = &own->plans[own->latest = own->oldest];
    own->oldest = (own->oldest + 1) % SD_REMEMBERED_PLANS;
    const char *kept = strlen(spec) < sizeof known->spec ? spec : "";
    memcpy(known->spec, kept, strlen(kept) + 1);
    memcpy(&known->given, options, options->size);
    known->plan = *out;
    return SD_OK;
}
