/* sift4 makes a shortlist, but cannot tell the two domains apart. lv then ranks them. */
#include <stdio.h>
#include <stringdist.h>

int main(void)
{
    sd_str typed = sd_cstr("gml.com"), domains[] = {sd_cstr("msn.com"), sd_cstr("gmail.com")};
    sd_options rough, exact;
    sd_query few, best;
    sd_index *index = NULL;
    sd_results *shortlist = NULL, *ranked = NULL;
    sd_query_init(&few, SD_KEEP_NEAREST);
    sd_query_init(&best, SD_KEEP_BEST);
    few.k = 5;
    bool ok = sd_options_init(&rough, "sift4") == SD_OK && sd_options_init(&exact, "lv") == SD_OK &&
              sd_index_new(&rough, domains, 2, &index) == SD_OK &&
              sd_index_lookup(index, &few, &typed, 1, &shortlist) == SD_OK &&
              sd_rerank(&exact, &best, shortlist, &typed, 1, domains, 2, &ranked) == SD_OK;
    if (ok)
        printf("%s\n", domains[ranked->matches[0].index].data);
    else
        fprintf(stderr, "%s\n", sd_last_error());
    sd_results_free(ranked);
    sd_results_free(shortlist);
    sd_index_free(index);
    return !ok;
}
