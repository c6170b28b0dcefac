/* Holds edit scripts and opcodes to their contract by replaying them. */
#ifndef TESTS_REPLAY_H
#define TESTS_REPLAY_H

#include "../support/prose.h"

/* The script turns b into a at the cost `distance`, and the opcodes tell the same. */
void check_script(const sd_options *options, sd_str a, sd_str b, double distance);

#endif
