/* A lost hyphen costs less than a lost digit. */
#include <stdio.h>
#include <stringdist.h>

int main(void)
{
    static const sd_gap_cost gaps[] = {{.symbol = '-', .deletion = 0.1, .insertion = 0.1}};
    sd_str part = sd_cstr("AB-1234"), typed[] = {sd_cstr("AB1234"), sd_cstr("AB-124")};
    sd_costs *costs;
    sd_options options;
    double distances[2];
    if (sd_options_init(&options, "lv") != SD_OK ||
        sd_costs_new_with_gaps(NULL, 0, gaps, 1, &costs) != SD_OK)
        return 1;
    options.costs = costs;
    bool ok = sd_compare(&options, typed[0], part, &distances[0]) == SD_OK &&
              sd_compare(&options, typed[1], part, &distances[1]) == SD_OK;
    if (ok)
        printf("%g %g\n", distances[0], distances[1]);
    sd_costs_free(costs);
    return ok ? 0 : 1;
}
