/* Counts the 3-grams of two groups of strings. */
#include <inttypes.h>
#include <stdio.h>
#include <stringdist.h>

static int print_row(void *user, sd_str gram, const uint64_t *counts)
{
    (void)user;
    printf("%.*s %" PRIu64 " %" PRIu64 "\n", (int)gram.size, gram.data, counts[0], counts[1]);
    return 0;
}

int main(void)
{
    sd_str fruit[] = {sd_cstr("banana")}, places[] = {sd_cstr("ghana"), sd_cstr("oman")};
    sd_options options;
    sd_qgrams *counter = NULL;
    bool ok = sd_options_init(&options, "qgram:q=3") == SD_OK &&
              sd_qgrams_new(&options, &counter) == SD_OK &&
              sd_qgrams_add(counter, "fruit", fruit, 1) == SD_OK &&
              sd_qgrams_add(counter, "places", places, 2) == SD_OK &&
              sd_qgrams_walk(counter, print_row, NULL) == SD_OK;
    if (!ok)
        fprintf(stderr, "%s\n", sd_last_error());
    sd_qgrams_free(counter);
    return !ok;
}
