/* A corpus tells tfidf that "Inc." is common, and so says little. */
#include <stdio.h>
#include <stringdist.h>

int main(void)
{
    sd_str firms[] = {sd_cstr("Corvo Inc."), sd_cstr("Acme Inc."), sd_cstr("Zeta Inc.")};
    sd_options options;
    sd_corpus *corpus = NULL;
    double alike, weighed;
    bool ok = sd_options_init(&options, "tfidf:ignore=style") == SD_OK &&
              sd_corpus_new(&options, firms, 3, &corpus) == SD_OK &&
              sd_compare_similarity(&options, firms[1], firms[2], &alike) == SD_OK;
    options.corpus = corpus;
    ok = ok && sd_compare_similarity(&options, firms[1], firms[2], &weighed) == SD_OK;
    if (ok)
        printf("%.2f without the corpus, %.2f with it\n", alike, weighed);
    else
        fprintf(stderr, "%s\n", sd_last_error());
    sd_corpus_free(corpus);
    return !ok;
}
