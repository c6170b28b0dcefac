/* Callers mostly repeat a few options or specs, so each thread remembers its latest plans. */
#ifndef SD_OPTIONS_MEMO_H
#define SD_OPTIONS_MEMO_H

#include <string.h>

#include "core/plan.h"

enum { SD_REMEMBERED_SPEC_SIZE = 64, SD_REMEMBERED_PLANS = 4 };

typedef struct sd_remembered {
    char spec[SD_REMEMBERED_SPEC_SIZE]; /* or "" */
    sd_options given;                   /* all zeros at first, which no valid options are */
    sd_plan plan;
} sd_remembered;

typedef struct sd_memo {
    size_t users; /* calls that hold a plan, and may call back. None is replaced till they end */
    size_t registered; /* metrics by then: a later one may take a spec's name */
    size_t latest, oldest;
    sd_remembered plans[SD_REMEMBERED_PLANS];
} sd_memo;

SD_INLINE sd_memo *sd_this_threads_memo(void)
{
    extern _Thread_local sd_memo sd_own_memo;
    sd_memo *address = &sd_own_memo;
    __asm__("" : "+r"(address)); /* or compilers look the address up again at each use */
    return address;
}

/* Bytes that differ, even in padding, only cost a new plan. A program that was compiled with an
 * older header has smaller options. */
SD_INLINE bool sd_has_options(const sd_remembered *known, const sd_options *options)
{
    const char *given = (const char *)options, *kept = (const char *)&known->given;
    if (options->size == sizeof *options)
        return memcmp(given, kept, sizeof *options) == 0;
    return known->given.method && options->size == known->given.size &&
           memcmp(given, kept, options->size) == 0;
}

/* Most specs are too short to pay for a call of strcmp. */
SD_INLINE bool sd_has_spec(const sd_remembered *known, const char *spec)
{
    SD_UNROLL
    for (size_t i = 0; i < 4; i++) {
        if (spec[i] != known->spec[i])
            return false;
        if (spec[i] == '\0')
            return i > 0;
    }
    return strcmp(spec + 4, known->spec + 4) == 0;
}

/* `key` is a spec, or else options. NULL: no plan is remembered for it. */
SD_INLINE const sd_plan *sd_recall(sd_memo *own, const void *key, bool is_spec)
{
    for (size_t tried = 0, at = own->latest; tried < SD_REMEMBERED_PLANS; tried++) {
        const sd_remembered *known = &own->plans[at];
        if (is_spec ? sd_has_spec(known, key) : sd_has_options(known, key)) {
            own->latest = at;
            return &known->plan;
        }
        at = (at + 1) % SD_REMEMBERED_PLANS;
    }
    return NULL;
}

/* Makes a plan, and remembers a copy if it can. `spec` is where the options came from, or "". */
sd_status sd_plan_and_remember(const sd_options *options, const char *spec, sd_plan *out);

/* A remembered plan, or one that it makes in `room`. Count as a user while anything may call back.
 */
SD_INLINE sd_status sd_find_plan(sd_memo *own, const sd_options *options, sd_plan *room,
                                 const sd_plan **out)
{
    *out = options ? sd_recall(own, options, false) : NULL;
    if (*out)
        return SD_OK;
    *out = room;
    return sd_plan_and_remember(options, "", room);
}

#endif
