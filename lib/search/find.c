/* Searches for many patterns in many texts. A task is some texts and some patterns. */
#include "batch/operands.h"
#include "options/options.h"
#include "search/search.h"

enum { TASKS_A_THREAD = 16, NANOSECONDS_A_BYTE = 4 };

typedef struct finder {
    const sd_str *pattern_texts, *texts;
    size_t pattern_count, text_count, window;
    bool single; /* the caller gave two strings, not arrays */
    sd_place *out;
    sd_place_fn receive; /* if set, it gets all places */
    void *user;

    sd_plan plan; /* never normalized: all pieces have one divisor, which is applied last */
    bool normalized;
    sd_cutting cutting;
    bool any_length;
    sd_decoder decoder; /* of the patterns */
    sd_passage *patterns;
    size_t task_texts, task_patterns;
} finder;

static sd_source source_of(const finder *f, const char *one, const char *many, size_t position)
{
    return f->single ? sd_source_of(one, SD_SINGLE) : sd_source_of(many, position);
}

static sd_status read_passage(const finder *f, sd_decoder *decoder, sd_str text, sd_source source,
                              sd_arena *arena, sd_passage *out)
{
    *out = (sd_passage){0};
    if (!text.data)
        return SD_OK;
    SD_TRY(sd_cut_pieces(f->cutting, text, source, arena, &out->pieces));
    if (!f->any_length)
        return SD_OK;
    return decoder->bytes_may_do ? sd_decode(decoder, text, source, arena, &out->symbols)
                                 : sd_decode_pieces(decoder, &out->pieces, arena, &out->symbols);
}

static sd_status read_patterns(finder *f, sd_arena *arena)
{
    f->patterns = sd_take(arena, f->pattern_count, sizeof *f->patterns);
    if (!f->patterns)
        return SD_ERROR_MEMORY;
    for (size_t i = 0; i < f->pattern_count; i++) {
        sd_source source = source_of(f, "pattern", "patterns", i);
        sd_passage *pattern = &f->patterns[i];
        SD_TRY(read_passage(f, &f->decoder, f->pattern_texts[i], source, arena, pattern));
        /* A similarity needs the length that the method sees. */
        if (!f->any_length && (f->normalized || !isnan(f->plan.options.min_similarity)))
            SD_TRY(sd_decode(&f->decoder, f->pattern_texts[i], source, arena, &pattern->symbols));
    }
    return SD_OK;
}

static sd_status search_in(const finder *f, size_t pattern_at, const sd_passage *text, sd_pair pair,
                           sd_place *out)
{
    const sd_plan *plan = &f->plan;
    const sd_passage *pattern = &f->patterns[pattern_at];
    *out = (sd_place){SD_NO_MATCH, SD_NO_MATCH, NAN};
    if (!pattern->pieces.text.data || !text->pieces.text.data)
        return SD_OK;
    pair.a = pattern->symbols;
    pair.b = text->symbols;
    size_t size = sd_size_seen(plan, pattern->symbols.length);
    double divisor = f->normalized ? sd_divisor_of(plan, size, size) : NAN;
    double bound = f->normalized ? sd_within_share(plan->bound, divisor) : plan->bound;
    sd_search search = {.pair = pair,
                        .pattern = &pattern->pieces,
                        .text = &text->pieces,
                        .any_length = f->any_length,
                        .window = f->window > 0 ? f->window : pattern->pieces.count,
                        .divisor = divisor,
                        .bound =
                            sd_fmin(bound, sd_similarity_bound(plan, plan->options.min_similarity,
                                                               sd_divisor_of(plan, size, size)))};
    return f->receive ? sd_all_places(&search, f->receive, f->user) : sd_best_place(&search, out);
}

static sd_status search_text(const finder *f, sd_decoder *decoder, size_t text_at,
                             size_t first_pattern, sd_worker *worker)
{
    sd_passage text;
    SD_TRY(read_passage(f, decoder, f->texts[text_at], source_of(f, "text", "texts", text_at),
                        &worker->arena, &text));
    sd_pair pair = {.plan = &f->plan, .alphabet = sd_decoder_alphabet(decoder), .worker = worker};
    sd_arena_mark mark = sd_mark(&worker->arena);
    size_t end = sd_min(first_pattern + f->task_patterns, f->pattern_count);
    for (size_t i = first_pattern; i < end; i++) {
        SD_TRY(search_in(f, i, &text, pair, &f->out[i * f->text_count + text_at]));
        sd_rewind(&worker->arena, mark);
        if (!sd_advance(worker, 1))
            break;
    }
    return sd_worker_status(worker);
}

static sd_status run_task(void *context, sd_worker *worker, size_t task)
{
    const finder *f = context;
    size_t shares = sd_divide_up(f->pattern_count, f->task_patterns);
    size_t first = task / shares * f->task_texts,
           end = sd_min(first + f->task_texts, f->text_count);
    sd_arena_mark mark = sd_mark(&worker->arena);
    sd_status status = SD_OK;
    sd_decoder decoder;
    sd_decoder_inherit(&decoder, &f->decoder);
    for (size_t at = first; at < end && status == SD_OK; at++) {
        status = search_text(f, &decoder, at, task % shares * f->task_patterns, worker);
        sd_rewind(&worker->arena, mark);
    }
    sd_decoder_free(&decoder);
    return status;
}

static sd_status run_tasks(finder *f, sd_job *job)
{
    if (f->text_count == 0 || f->pattern_count == 0)
        return SD_OK;
    double bytes = 0;
    for (size_t i = 0; i < f->text_count; i++)
        bytes += 16 + (f->texts[i].data ? (double)f->texts[i].size : 0);
    size_t threads = sd_job_threads(job, bytes * (double)f->pattern_count * NANOSECONDS_A_BYTE);
    f->task_texts = sd_divide_up(f->text_count, threads * TASKS_A_THREAD);
    /* Patterns are shared out only where the texts are too few to keep the threads busy. */
    f->task_patterns = sd_divide_up(f->pattern_count, sd_divide_up(threads, f->text_count));
    size_t tasks = sd_divide_up(f->text_count, f->task_texts) *
                   sd_divide_up(f->pattern_count, f->task_patterns);
    return sd_job_run(job, threads, tasks, run_task, f);
}

static sd_status find(finder *f, const sd_options *options)
{
    SD_TRY(sd_make_plan(options, &f->plan));
    if (f->plan.parser)
        return sd_fail(SD_ERROR_ARGUMENT,
                       "'%s' compares whole values, so it cannot search in a text: take a method "
                       "such as osa",
                       f->plan.options.method->name);
    f->normalized = f->plan.options.normalized;
    f->plan.options.normalized = false;
    uint64_t cells = (uint64_t)f->pattern_count * f->text_count;
    sd_side patterns = sd_side_of(f->pattern_texts, f->pattern_count, "patterns");
    sd_side texts = sd_side_of(f->texts, f->text_count, "texts");
    SD_TRY(f->single ? sd_check_output(cells, sizeof *f->out, f->out)
                     : sd_check_sides(&patterns, &texts, cells, sizeof *f->out, f->out));
    if (f->receive)
        sd_default_bound_to_zero(&f->plan);
    /* The words of each piece are sorted, and not those of the whole text. */
    bool by_words = f->plan.options.ignore & SD_IGNORE_ORDER;
    f->cutting = sd_cutting_of(&f->plan.options, true);
    if (by_words)
        f->cutting = (sd_cutting){SD_UNIT_WORD,
                                  (f->cutting.ignore & ~SD_IGNORE_ORDER) | SD_IGNORE_SPACE, true};
    f->any_length = f->plan.options.method->searches_any_length && f->window == 0 && !by_words;

    sd_job job;
    SD_TRY(sd_job_start_for(&job, &f->plan.options, cells));
    uint64_t storage[256];
    sd_worker caller;
    sd_start_worker(&caller, storage, sizeof storage);
    sd_join_job(&caller, &job, true);
    sd_decoder_init(&f->decoder, &f->plan);
    sd_status status = read_patterns(f, &caller.arena);
    if (status == SD_OK)
        status = run_tasks(f, &job);
    sd_decoder_free(&f->decoder);
    sd_arena_free(&caller.arena);
    return sd_job_finish(&job, status);
}

static finder finder_of(const sd_str *patterns, size_t np, const sd_str *texts, size_t nt,
                        size_t window, sd_place *out)
{
    return (finder){.pattern_texts = patterns,
                    .pattern_count = np,
                    .texts = texts,
                    .text_count = nt,
                    .window = window,
                    .out = out};
}

sd_status sd_find(const sd_options *options, sd_str pattern, sd_str text, size_t window,
                  sd_place *out)
{
    finder f = finder_of(&pattern, 1, &text, 1, window, out);
    f.single = true;
    return find(&f, options);
}

sd_status sd_find_matrix(const sd_options *options, const sd_str *patterns, size_t np,
                         const sd_str *texts, size_t nt, size_t window, sd_place *out)
{
    finder f = finder_of(patterns, np, texts, nt, window, out);
    return find(&f, options);
}

sd_status sd_find_all(const sd_options *options, sd_str pattern, sd_str text, size_t window,
                      sd_place_fn receive, void *user)
{
    if (!receive)
        return sd_fail_null("receive");
    sd_place unused;
    finder f = finder_of(&pattern, 1, &text, 1, window, &unused);
    f.single = true;
    f.receive = receive;
    f.user = user;
    return find(&f, options);
}
