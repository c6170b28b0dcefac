#include <config.h>

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/message.h"
#include "commands/corpus.h"
#include "help.h"
#include "output/progress.h"

enum { EXIT_USAGE = 2 };

/* If a standard descriptor is closed, the output file would get its number, and its messages. */
static void occupy_standard_descriptors(void)
{
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fcntl(descriptor, F_GETFD) < 0 && errno == EBADF)
            open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

static bool terminal_takes_escapes(void)
{
    const char *name = getenv("TERM");
    return !name || strcmp(name, "dumb") != 0;
}

static bool wants_colour(enum colour colour, const struct sink *sink)
{
    const char *no_colour = getenv("NO_COLOR");
    if (colour != COLOUR_AUTO)
        return colour == COLOUR_ALWAYS;
    return sink->is_terminal && terminal_takes_escapes() && !(no_colour && *no_colour);
}

static bool run(struct job *job)
{
    const struct arguments *arguments = &job->arguments;
    struct sink *sink = &job->writer.sink;
    warnings_mute(arguments->quiet);
    /* The output is opened first, so that a wrong path shows before a long job and not after. */
    if (!sink_open(sink, TEMPORARY_RESULT, arguments->output))
        return false;
    if (arguments->help || arguments->version) {
        if (arguments->help)
            write_help(sink, arguments->command);
        else
            write_version(sink);
        return true;
    }
    if (!arguments->quiet && isatty(STDERR_FILENO) && terminal_takes_escapes())
        progress_enable();
    job->writer.style = arguments->style;
    job->writer.style.colour = wants_colour(arguments->colour, sink);
    return arguments_method(arguments, &job->options) && writer_start(&job->writer) &&
           (command_matches_tables(arguments->command) || read_corpus(job, &job->options, 1)) &&
           arguments->command->run(job) && writer_finish(&job->writer);
}

/* The review and the linker are complete before the result starts, so they are kept even if the
 * result's reader leaves early. That is no failure, but it ends the run in silence. */
static bool close_outputs(struct job *job, bool ok)
{
    ok = sink_close(&job->writer.sink, ok);
    bool is_cut_short = failure_kind() == FAILURE_CLOSED_PIPE;
    if (is_cut_short)
        failure_clear();
    bool are_kept = sink_close(&job->saved, sink_close(&job->review.sink, ok || is_cut_short));
    return are_kept && (ok || fail_as(FAILURE_CLOSED_PIPE, "the pipe is closed"));
}

static int report(const struct arguments *arguments, bool ok)
{
    if (ok && arguments_want_closing(arguments))
        summary_print();
    if (ok || failure_kind() == FAILURE_CLOSED_PIPE)
        return EXIT_SUCCESS;
    failure_print();
    if (failure_kind() != FAILURE_USAGE)
        return EXIT_FAILURE;
    const struct command *command = arguments->command;
    fprintf(stderr, "Try 'stringdist %s%s--help'.\n", command ? command->name : "",
            command ? " " : "");
    return EXIT_USAGE;
}

int main(int argc, char **argv)
{
    struct job job = {0};
    occupy_standard_descriptors();
    bool ok = arguments_parse(&job.arguments, argc, argv) && run(&job);
    ok = close_outputs(&job, ok);
    progress_erase();
    size_t guarded = job.writer.guarded_cells;
    if (ok && guarded > 0)
        warning("%zu cell%s got a leading apostrophe, so that no spreadsheet runs what starts with "
                "=, +, - or @; --raw leaves it out",
                guarded, plural(guarded));
    if (ok && job.report.size > 0)
        fwrite(job.report.data, 1, job.report.size, stderr);
    job_free(&job);
    return report(&job.arguments, ok);
}
