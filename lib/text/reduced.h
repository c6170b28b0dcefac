/* Text to codes, for a plan with SD_READ_REDUCED. */
#ifndef SD_TEXT_REDUCED_H
#define SD_TEXT_REDUCED_H

#include "core/memory.h"
#include "core/plan.h"
#include "text/source.h"

typedef struct sd_reduced {
    sd_symbols points; /* after `ignore` */
    sd_codes codes;
} sd_reduced;

/* `text` is not missing. It is read as code points, whatever the unit; under unit=int32, those are
 * its values. The result lives in the arena. */
sd_status sd_reduce_text(const sd_plan *plan, sd_str text, sd_source source, sd_arena *arena,
                         sd_reduced *out);

#endif
