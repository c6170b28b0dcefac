/* A fuzz target defines try_input, and ends the process if the library gets something wrong. */
#ifndef TESTS_FUZZ_H
#define TESTS_FUZZ_H

#include "../support/harness.h"

/* What test_array gives during the call is released after it, and random numbers follow from the
 * input alone. */
void try_input(sd_str input);

/* The first byte, which is removed; 0 once there is none. */
static inline unsigned take_byte(sd_str *input)
{
    if (input->size == 0)
        return 0;
    input->size--;
    return (unsigned char)*input->data++;
}

#define take_choice(input, array) ((array)[take_byte(input) % COUNT(array)])

/* What comes before the first `end`, or all that is left. It is removed, and so is that byte. */
static inline sd_str take_until(sd_str *input, char end)
{
    sd_str taken = {input->data, 0};
    while (input->size > 0 && (char)take_byte(input) != end)
        taken.size++;
    return taken;
}

/* Lines up to an empty one, of cells that end in |. The first line has the headings. A cell that
 * its line lacks is missing, and so is one that holds only ~. */
sd_table take_table(sd_str *input);

/* Judged without the library. */
bool is_utf8(sd_str text);

/* Text that is fit to print on one line. */
void check_message(const char *message);

#endif
