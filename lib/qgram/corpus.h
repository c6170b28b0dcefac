/* The weights of tfidf: from a corpus that the caller names, or from a job's own table. */
#ifndef SD_QGRAM_CORPUS_H
#define SD_QGRAM_CORPUS_H

#include "core/job.h"
#include "qgram/bag.h"
#include "text/source.h"

SD_INLINE bool sd_lacks_corpus(const sd_plan *plan)
{
    return plan->reading == SD_READ_TERMS && !plan->options.corpus;
}

/* Counts a decoded string once for each distinct term. `counts` has an element for each term. */
SD_INLINE void sd_count_terms(sd_symbols terms, double *counts)
{
    for (size_t at = 0; at < terms.length;)
        counts[sd_next_tally(terms, &at).gram]++;
}

/* Turns those counts, of so many strings, into weights in their place. */
sd_term_weights sd_weigh_terms(double *counts, size_t terms, size_t strings);

/* As sd_corpus_new, on a plan that lacks one and checked strings. */
sd_status sd_build_corpus(const sd_plan *plan, const sd_str *strings, size_t n, sd_source source,
                          sd_job *job, sd_corpus **out);

SD_INLINE void sd_use_corpus(sd_plan *plan, const sd_corpus *corpus)
{
    plan->options.corpus = corpus;
    plan->term_weights = corpus ? corpus->weights : SD_EQUAL_TERM_WEIGHTS;
}

/* Adds an owner, who is to call sd_corpus_free. NULL stays NULL. */
SD_INLINE sd_corpus *sd_share_corpus(const sd_corpus *corpus)
{
    sd_corpus *shared = (sd_corpus *)corpus;
    if (shared)
        atomic_fetch_add(&shared->owners, 1);
    return shared;
}

#endif
