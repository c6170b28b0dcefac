/* Registers a metric, and uses it in a lookup. */
#include <stdio.h>
#include <stringdist.h>

/* Deletes b's symbols after the common prefix, and inserts a's. */
static double prefix_distance(void *user, const sd_options *options, const uint32_t *a, size_t na,
                              const uint32_t *b, size_t nb, double bound)
{
    (void)user, (void)bound;
    size_t common = 0;
    while (common < na && common < nb && a[common] == b[common])
        common++;
    return (double)(nb - common) * options->weights.deletion +
           (double)(na - common) * options->weights.insertion;
}

int main(void)
{
    sd_metric metric = {.size = sizeof(sd_metric),
                        .name = "prefix",
                        .reads = SD_READS_DELETION | SD_READS_INSERTION,
                        .divisor = SD_DIVIDE_BY_BOTH,
                        .distance = prefix_distance};
    sd_str query = sd_cstr("STRIN");
    sd_str table[] = {sd_cstr("strain"), sd_cstr("stringent"), sd_cstr("spring")};
    sd_options options;
    sd_match match;
    if (sd_method_register(&metric) != SD_OK ||
        sd_options_init(&options, "prefix:w=0.1/1,ignore=case,max=1") != SD_OK ||
        sd_amatch(&options, &query, 1, table, 3, &match) != SD_OK) {
        fprintf(stderr, "%s\n", sd_last_error());
        return 1;
    }
    if (match.index != SD_NO_MATCH)
        printf("%s %g\n", table[match.index].data, match.distance);
    printf("%g\n", sd_similarity("prefix", "strong", "string"));
    return 0;
}
