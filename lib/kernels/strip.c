/* The strip of strip_template.h, in vectors. */
#include "kernels/lanes.h"
#include "kernels/shuffle.h"

#define STRIP_WORDS 4
#include "kernels/strip_template.h"

const sd_strip_kernel IN_TIER(sd_strip) = {ALL_STRIP_WORDS, run_strip};
