#include "columns/contents.h"

#include "batch/operands.h"
#include "metrics/method.h"
#include "options/options.h"

enum { REMEMBERED_POINTS = 512, NANOSECONDS_A_GLANCE = 10, NANOSECONDS_A_BYTE = 30 };

typedef struct judge {
    const sd_plan *plan;
    sd_worker *worker;
    bool may_be_featureless;
    uint32_t surviving[REMEMBERED_POINTS]; /* plus 1: those that `ignore` leaves something of */
} judge;

static size_t read_point(sd_str text, size_t at, uint32_t *point)
{
    return sd_utf8_read((const unsigned char *)text.data + at, text.size - at, point);
}

static size_t skip_white_space(sd_str value)
{
    size_t at = 0, size;
    uint32_t point;
    while (at < value.size && (size = read_point(value, at, &point)) > 0 &&
           sd_is_white_space(point))
        at += size;
    return at;
}

bool sd_is_blank(sd_str value)
{
    return !value.data || skip_white_space(value) == value.size;
}

sd_str sd_trim_white_space(sd_str value)
{
    size_t start = skip_white_space(value), end = value.size;
    while (end > start) {
        size_t last = end - 1;
        while (last > start && sd_utf8_continues((unsigned char)value.data[last]))
            last--;
        uint32_t point;
        if (read_point(value, last, &point) != end - last || !sd_is_white_space(point))
            break;
        end = last;
    }
    return (sd_str){value.data + start, end - start};
}

static sd_status has_words(const judge *j, sd_str text, sd_source source, bool *has)
{
    sd_points points;
    SD_TRY(sd_prepare_points(j->plan->options.ignore, true, text, source, false, &j->worker->arena,
                             &points));
    sd_spend(j->worker, text.size * (uint64_t)NANOSECONDS_A_BYTE);
    *has = points.count > 0;
    return SD_OK;
}

/* The first character nearly always settles it, and a table has few different ones. */
static sd_status has_something(judge *j, sd_str value, sd_source source, bool *has)
{
    const sd_options *options = &j->plan->options;
    size_t start = options->unit == SD_UNIT_INT32 ? 0 : skip_white_space(value);
    *has = start < value.size;
    uint32_t first;
    size_t size = *has && options->ignore ? read_point(value, start, &first) : 0;
    if (size == 0)
        return SD_OK;
    uint32_t *known = &j->surviving[first % REMEMBERED_POINTS];
    if (*known == first + 1)
        return SD_OK;
    SD_TRY(has_words(j, (sd_str){value.data + start, size}, source, has));
    if (!*has)
        return has_words(j, value, source, has);
    *known = first + 1;
    return SD_OK;
}

/* Whether the method cannot tell it from the empty string. */
static sd_status is_featureless(const judge *j, sd_str value, sd_source source, bool *is)
{
    sd_pair pair = {.plan = j->plan, .worker = j->worker};
    sd_arena *arena = &j->worker->arena;
    sd_preparer preparer;
    sd_preparer_init(&preparer, j->plan);
    sd_status status = sd_prepare_string(&preparer, value, source, arena, &pair.a);
    if (status == SD_OK)
        status = sd_prepare_string(&preparer, (sd_str){"", 0}, source, arena, &pair.b);
    pair.alphabet = sd_prepared_alphabet(&preparer);
    *is = status == SD_OK && sd_pair_steps(&pair) == 0;
    sd_preparer_free(&preparer);
    sd_spend(j->worker, value.size * (uint64_t)NANOSECONDS_A_BYTE);
    return status;
}

/* A method that finds something in one digit finds something in every value. */
static sd_status try_one_digit(judge *j)
{
    const sd_options *options = &j->plan->options;
    static const uint32_t wide = '1';
    sd_str digit = options->unit == SD_UNIT_INT32 ? (sd_str){(const char *)&wide, sizeof wide}
                                                  : (sd_str){"1", 1};
    if (!(options->method->reads & SD_READS_Q) || options->q == 0)
        return SD_OK;
    return is_featureless(j, digit, sd_source_of("\"1\"", SD_SINGLE), &j->may_be_featureless);
}

static sd_status judge_value(judge *j, sd_str value, sd_source source, sd_content *out)
{
    sd_parsed unused;
    if (j->plan->parser && !sd_is_blank(value) &&
        sd_parse(j->plan->parser, value, SD_SHOWS_FIRST, &unused) == SD_UNREADABLE) {
        *out = SD_CONTENT_UNREADABLE;
        return sd_need_unicode(value, source);
    }
    bool has = false, lacks_features = false;
    if (value.data)
        SD_TRY(has_something(j, value, source, &has));
    if (has && j->may_be_featureless)
        SD_TRY(is_featureless(j, value, source, &lacks_features));
    *out = !has ? SD_CONTENT_BLANK : lacks_features ? SD_CONTENT_FEATURELESS : SD_CONTENT_SOME;
    return SD_OK;
}

sd_status sd_find_contents(const sd_plan *plan, const sd_str *values, size_t n, sd_source source,
                           sd_worker *worker, sd_content *out)
{
    judge j = {.plan = plan, .worker = worker};
    sd_arena_mark mark = sd_mark(&worker->arena);
    SD_TRY(try_one_digit(&j));
    for (size_t i = 0; i < n && sd_spend(worker, NANOSECONDS_A_GLANCE); i++, source.position++) {
        SD_TRY(judge_value(&j, values[i], source, &out[i]));
        sd_rewind(&worker->arena, mark);
    }
    return sd_worker_status(worker);
}

sd_status sd_judge_values(const sd_options *options, const sd_str *values, size_t n,
                          sd_content *out)
{
    sd_plan plan;
    sd_job job;
    SD_TRY(sd_make_plan(options, &plan));
    SD_TRY(sd_check_strings(values, n, sd_source_of("values", 0)));
    if (n > 0 && !out)
        return sd_fail_null("out");
    SD_TRY(sd_job_start_for(&job, &plan.options, 1));
    sd_worker worker = {0};
    sd_join_job(&worker, &job, true);
    sd_status status = sd_find_contents(&plan, values, n, sd_source_of("values", 0), &worker, out);
    sd_arena_free(&worker.arena);
    return sd_job_finish(&job, status);
}
