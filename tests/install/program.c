/* A user's program, in the part of C that is also C++. */
#include <stdio.h>
#include <stringdist.h>

int main(void)
{
    sd_str table[] = {sd_cstr("uhura"), sd_cstr("leela")}, query = sd_cstr("leia");
    sd_options options;
    sd_match match;
    if (sd_options_init(&options, "osa:max=2") != SD_OK ||
        sd_amatch(&options, &query, 1, table, 2, &match) != SD_OK) {
        puts(sd_last_error());
        return 1;
    }
    printf("%s %s %g %.3f\n", sd_version(), table[match.index].data, match.distance,
           sd_distance("cosine", "leia", "leela"));
    return 0;
}
