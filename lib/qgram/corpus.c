#include "qgram/corpus.h"

#include "options/options.h"
#include "text/decoder.h"

/* Squares are multiples of this. The sums of any name are then exact, and so the same in whatever
 * order a job has numbered the terms. */
#define GRAIN 0x1p-38

static double squared_weight(double having, size_t strings)
{
    double weight = log((1 + (double)strings) / (1 + having)) + 1;
    return round(weight * weight / GRAIN) * GRAIN;
}

sd_term_weights sd_weigh_terms(double *counts, size_t terms, size_t strings)
{
    for (size_t term = 0; term < terms; term++)
        counts[term] = squared_weight(counts[term], strings);
    return (sd_term_weights){counts, terms, squared_weight(0, strings)};
}

typedef struct census {
    sd_decoder decoder;
    sd_buffer counts; /* double by term */
    size_t terms, strings;
    sd_worker worker;
} census;

static sd_status count_string(census *c, sd_str text, sd_source source)
{
    sd_arena_mark mark = sd_mark(&c->worker.arena);
    sd_symbols terms;
    SD_TRY(sd_decode(&c->decoder, text, source, &c->worker.arena, &terms));
    size_t known = sd_decoder_alphabet(&c->decoder).size;
    if (!sd_buffer_reserve(&c->counts, known + 1, sizeof(double)))
        return SD_ERROR_MEMORY;
    double *counts = c->counts.data;
    for (; c->terms < known; c->terms++)
        counts[c->terms] = 0;
    sd_count_terms(terms, counts);
    c->strings++;
    sd_rewind(&c->worker.arena, mark);
    return SD_OK;
}

static sd_status count_strings(census *c, const sd_str *strings, size_t n, sd_source source,
                               sd_corpus **out)
{
    for (size_t i = 0; i < n; i++)
        if (strings[i].data)
            SD_TRY(count_string(c, strings[i], sd_source_at(source, i)));
    sd_corpus *corpus = *out = sd_allocate(1, sizeof *corpus);
    if (!corpus)
        return SD_ERROR_MEMORY;
    const sd_options *options = &c->decoder.plan->options;
    *corpus = (sd_corpus){.q = options->q,
                          .unit = options->unit,
                          .ignore = options->ignore,
                          .terms = c->decoder.others.own,
                          .weights = sd_weigh_terms(c->counts.data, c->terms, c->strings),
                          .owners = 1};
    c->decoder.others.own = (sd_tree){0};
    c->counts = (sd_buffer){0};
    return SD_OK;
}

sd_status sd_build_corpus(const sd_plan *plan, const sd_str *strings, size_t n, sd_source source,
                          sd_job *job, sd_corpus **out)
{
    uint64_t storage[256];
    census c = {.worker = {.arena = sd_arena_over(storage, sizeof storage)}};
    sd_join_job(&c.worker, job, true);
    sd_decoder_init(&c.decoder, plan);
    sd_status status = count_strings(&c, strings, n, source, out);
    sd_decoder_free(&c.decoder);
    sd_buffer_free(&c.counts);
    sd_arena_free(&c.worker.arena);
    return status;
}

sd_status sd_corpus_new(const sd_options *options, const sd_str *strings, size_t n, sd_corpus **out)
{
    if (!out)
        return sd_fail_null("out");
    *out = NULL;
    sd_plan plan;
    SD_TRY(sd_make_plan(options, &plan));
    if (!(sd_method_reads(plan.options.method) & SD_READS_CORPUS))
        return sd_fail(SD_ERROR_OPTION, "method '%s' reads no corpus: build one with tfidf",
                       sd_method_name(plan.options.method));
    sd_use_corpus(&plan, NULL);
    SD_TRY(sd_check_strings(strings, n, sd_source_of("strings", 0)));
    sd_job job;
    SD_TRY(sd_job_start_for(&job, &plan.options, 1));
    sd_status status = sd_job_finish(
        &job, sd_build_corpus(&plan, strings, n, sd_source_of("strings", 0), &job, out));
    if (status != SD_OK) {
        sd_corpus_free(*out);
        *out = NULL;
    }
    return status;
}

void sd_corpus_free(sd_corpus *corpus)
{
    if (!corpus || atomic_fetch_sub(&corpus->owners, 1) > 1)
        return;
    sd_tree_free(&corpus->terms);
    sd_release((void *)corpus->weights.squares);
    sd_release(corpus);
}
