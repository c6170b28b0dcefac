/* The metrics that a program registers. They live in static memory and are never removed, so
 * readers need no lock. */
#include "metrics/registered.h"

#include <stdio.h>
#include <string.h>

#include "core/ascii.h"
#include "core/status.h"

typedef struct registered {
    sd_method method; /* first, so that a pointer to it is one to the whole */
    sd_metric metric;
    char name[32], description[256];
    const sd_method *displaced; /* the built-in method that had its name, or NULL */
    sd_method renamed;          /* a copy of that */
    char other_name[sizeof "builtin." + 32];
} registered;

static registered entries[SD_MAX_METRICS];
atomic_size_t sd_registered_count;

const sd_method *sd_registered_at(size_t position)
{
    return position < atomic_load(&sd_registered_count) ? &entries[position].method : NULL;
}

const sd_method *sd_as_listed(const sd_method *built_in)
{
    for (size_t i = 0, count = atomic_load(&sd_registered_count); i < count; i++)
        if (entries[i].displaced == built_in)
            return &entries[i].renamed;
    return built_in;
}

static const sd_metric *metric_of(const sd_plan *plan)
{
    return &((const registered *)plan->options.method)->metric;
}

static void prepare(sd_plan *plan)
{
    plan->reading = SD_READ_VALUES;
    plan->whole_steps = metric_of(plan)->whole_numbers && sd_are_whole(plan->options.weights);
}

static double steps(const sd_pair *pair)
{
    const sd_metric *metric = metric_of(pair->plan);
    double distance = metric->distance(metric->user, &pair->plan->options, pair->a.data,
                                       pair->a.length, pair->b.data, pair->b.length, pair->bound);
    const char *fault = isnan(distance) ? "NaN" : distance < 0 ? "a negative distance" : NULL;
    if (!fault && pair->plan->whole_steps && distance <= pair->bound && !sd_is_whole(distance))
        fault = "a fraction, although it has whole_numbers set";
    if (fault)
        sd_abandon(pair->worker,
                   sd_fail(SD_ERROR_ARGUMENT, "the metric '%s' returned %s", metric->name, fault));
    return fault ? INFINITY : distance;
}

static double fewest_steps(const sd_plan *plan, size_t a, size_t b, size_t common)
{
    (void)common;
    const sd_metric *metric = metric_of(plan);
    return sd_fmax(metric->lower_bound(metric->user, &plan->options, a, b), 0);
}

sd_status sd_check_metric(const sd_metric *metric)
{
    if (metric->size != sizeof *metric)
        return sd_fail(SD_ERROR_ARGUMENT,
                       "this sd_metric records a size of %zu, not %zu: set it to sizeof(sd_metric)",
                       metric->size, sizeof *metric);
    if (!metric->name || !metric->distance)
        return sd_fail_null(metric->name ? "metric->distance" : "metric->name");
    size_t size = strspn(metric->name, "abcdefghijklmnopqrstuvwxyz0123456789_"
                                       "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    if (size == 0 || size >= sizeof entries->name || metric->name[size] != '\0')
        return sd_fail(SD_ERROR_ARGUMENT,
                       "a metric's name must be 1 to %zu ASCII letters, digits and underscores",
                       sizeof entries->name - 1);
    const char *description = metric->description ? metric->description : "";
    size = strcspn(description, "\r\n");
    if (size >= sizeof entries->description || description[size] != '\0')
        return sd_fail(SD_ERROR_ARGUMENT,
                       "a metric's description must be one line of at most %zu bytes",
                       sizeof entries->description - 1);
    if (metric->reads >= SD_READS_COSTS)
        return sd_fail(SD_ERROR_ARGUMENT,
                       "a metric's `reads` may have only the flags up to SD_READS_OFFSET");
    if ((unsigned)metric->divisor > SD_DIVIDE_BY_BOTH)
        return sd_fail(SD_ERROR_ARGUMENT, "a metric's divisor is %d: use a value of sd_divisor",
                       (int)metric->divisor);
    return SD_OK;
}

sd_status sd_add_registered(const sd_metric *metric, const sd_method *namesake)
{
    size_t count = atomic_load(&sd_registered_count);
    if (count == SD_MAX_METRICS)
        return sd_fail(SD_ERROR_LIMIT, "the limit of %d registered metrics has been reached",
                       SD_MAX_METRICS);
    registered *entry = &entries[count];
    for (size_t i = 0; metric->name[i] != '\0'; i++)
        entry->name[i] = sd_ascii_lower(metric->name[i]);
    if (metric->description)
        memcpy(entry->description, metric->description, strlen(metric->description));
    entry->metric = *metric;
    entry->metric.name = entry->name;
    entry->metric.description = entry->description;
    entry->method = (sd_method){.name = entry->name,
                                .description = entry->description,
                                .reads = metric->reads,
                                .divisor = metric->divisor,
                                .may_exceed_divisor = true,
                                .prepare = prepare,
                                .steps = steps,
                                .fewest_steps = metric->lower_bound ? fewest_steps : NULL};
    if (namesake) {
        snprintf(entry->other_name, sizeof entry->other_name, "builtin.%s", namesake->name);
        entry->displaced = namesake;
        entry->renamed = *namesake;
        entry->renamed.name = entry->other_name;
    }
    atomic_store(&sd_registered_count, count + 1);
    return SD_OK;
}
