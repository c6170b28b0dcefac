/* Pieces of one length, under any method: they are the columns of a matrix with one row. */
#include "search/search.h"

enum { MOST_WINDOWS = 2048, MOST_BYTES = 1 << 20 };

static int pass_on_cancellation(void *worker, uint64_t done, uint64_t total)
{
    (void)done, (void)total;
    return !sd_advance(worker, 0);
}

sd_status sd_slide_window(sd_search *search)
{
    sd_worker *worker = search->pair.worker;
    sd_options options = search->pair.plan->options;
    options.ignore &= SD_IGNORE_ORDER; /* the rest has been taken out already */
    /* The windows must not serve as the corpus, and the caller's fits these options too. */
    sd_corpus corpus = {options.q, options.unit, options.ignore, .weights = SD_EQUAL_TERM_WEIGHTS};
    if (options.corpus) {
        corpus.terms = options.corpus->terms;
        corpus.weights = options.corpus->weights;
    }
    options.corpus = &corpus;
    options.threads = 1;
    options.progress = pass_on_cancellation;
    options.progress_user = worker;
    size_t width = sd_min(search->window, search->text->count);
    size_t starts = width > 0 ? search->text->count - width + 1 : 1;
    sd_str *windows = sd_take(&worker->arena, sd_min(starts, MOST_WINDOWS), sizeof *windows);
    double *distances = sd_take(&worker->arena, sd_min(starts, MOST_WINDOWS), sizeof *distances);
    if (!windows || !distances)
        return SD_ERROR_MEMORY;
    for (size_t first = 0, count; first < starts; first += count) {
        size_t most = sd_min(starts - first, MOST_WINDOWS), bytes = 0;
        for (count = 0; count < most && bytes < MOST_BYTES; bytes += windows[count++].size)
            windows[count] = sd_pieces_text(search->text, first + count, width);
        options.max_dist = search->bound;
        SD_TRY(sd_matrix(&options, &search->pattern->text, 1, windows, count, distances));
        for (size_t i = 0; i < count; i++)
            if (distances[i] <= search->bound)
                sd_note_start(search, (sd_candidate){(uint32_t)(first + i),
                                                     (uint32_t)(first + i + width), distances[i]});
        SD_TRY(sd_worker_status(worker));
    }
    return SD_OK;
}
