#include <config.h>

#include <stdio.h>

#include "commands/job.h"

enum { LIST_SIZE = 256 };

struct listing {
    char keys[LIST_SIZE], weights[LIST_SIZE];
};

static void append_word(char list[LIST_SIZE], const char *word)
{
    size_t size = strlen(list);
    snprintf(list + size, LIST_SIZE - size, "%s%s", size ? " " : "", word);
}

static struct listing list_reads(const sd_method *method)
{
    static const struct {
        unsigned flag;
        const char *name;
    } weights[] = {{SD_READS_DELETION, "deletion"},
                   {SD_READS_INSERTION, "insertion"},
                   {SD_READS_SUBSTITUTION, "substitution"},
                   {SD_READS_TRANSPOSITION, "transposition"}};
    struct listing listing = {"", ""};
    for (size_t i = 0; sd_method_key(method, i); i++)
        append_word(listing.keys, sd_method_key(method, i));
    for (size_t i = 0; i < COUNT_OF(weights); i++)
        if (sd_method_reads(method) & weights[i].flag)
            append_word(listing.weights, weights[i].name);
    return listing;
}

/* Four columns of this width would wrap on a screen. */
static bool write_for_reading(struct sink *sink, const sd_method *method,
                              const struct listing *listing)
{
    char text[4 * LIST_SIZE];
    snprintf(text, sizeof text, "%-16s %s\n%16s keys: %s\n", sd_method_name(method),
             sd_method_description(method), "", listing->keys);
    sink_print(sink, text);
    snprintf(text, sizeof text, "%16s weights: %s\n", "", listing->weights);
    sink_print(sink, *listing->weights ? text : "");
    return !sink->failed;
}

bool run_methods(struct job *job)
{
    struct writer *writer = &job->writer;
    bool is_for_reading = writer->sink.is_terminal && !job->arguments.has_format;
    writer_names(writer, "method description keys weights");
    bool ok = is_for_reading || writer_end_header(writer);
    for (size_t i = 0; ok && i < sd_method_count(); i++) {
        const sd_method *method = sd_method_at(i);
        struct listing listing = list_reads(method);
        if (is_for_reading) {
            ok = write_for_reading(&writer->sink, method, &listing);
            continue;
        }
        writer_text(writer, sd_cstr(sd_method_name(method)));
        writer_text(writer, sd_cstr(sd_method_description(method)));
        writer_text(writer, sd_cstr(listing.keys));
        writer_text(writer, sd_cstr(listing.weights));
        ok = writer_end_row(writer);
    }
    return ok;
}
