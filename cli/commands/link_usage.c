#include <config.h>

#include "commands/link_usage.h"

#include "base/message.h"
#include "settings.h"

static bool check_linker_options(const struct arguments *arguments)
{
    if (arguments->operand_count > 1)
        return fail_usage(
            "--linker stands for the right file, so give one file of new rows, not %zu",
            arguments->operand_count);
    if (arguments->keep == SD_KEEP_ONE_TO_ONE)
        return fail_usage("--one-to-one does not go with --linker, which links each row without "
                          "regard to the others; link the two files themselves");
    return !(arguments->unique || arguments->merge || arguments->canonical) ||
           fail_usage("--%s is for groups, but --linker writes each row beside its match",
                      arguments->unique  ? "unique"
                      : arguments->merge ? "merge"
                                         : "canonical");
}

static bool check_group_options(const struct arguments *arguments)
{
    bool is_stack = arguments_stack(arguments);
    const char *grouped = !is_stack ? "the rows of one are put into groups"
                          : arguments->operand_count > SIDES
                              ? "the rows of three or more are put into groups"
                          : arguments->merge ? "--merge puts their rows into groups"
                                             : "--canonical puts their rows into groups";
    if (arguments->keep == SD_KEEP_ONE_TO_ONE && !is_stack)
        return fail_usage(
            "--one-to-one is for two files or more; %s, of which --unique keeps one row each",
            grouped);
    if (arguments->keep == SD_KEEP_NEAREST)
        return fail_usage("--top is for two files side by side; %s%s", grouped,
                          arguments->merge ? "" : ", and --explain adds each row's best other row");
    if (arguments->keep_unmatched[LEFT] || arguments->keep_unmatched[RIGHT])
        return fail_usage(
            "--keep-unmatched is for two files side by side; %s, and every row is written anyway",
            grouped);
    return !(arguments->merge && arguments->explain) ||
           fail_usage("--explain is about single rows, which --merge does not keep; --canonical "
                      "keeps them");
}

bool check_link_options(const struct arguments *arguments)
{
    if (arguments->linker)
        return check_linker_options(arguments);
    if (arguments_sides(arguments) == 1)
        return check_group_options(arguments);
    return !arguments->unique ||
           fail_usage(
               "--unique keeps one row of each group, but two files are written side by side; "
               "--one-to-one uses each row at most once, and --merge makes one row of each group");
}

static bool check_apart(const struct sink *sink, const char *option, const struct sink *other,
                        const char *others_content)
{
    return !other->name || !sinks_collide(sink, other) ||
           fail_usage("%s and %s would both go to %s; give %s another name", option, others_content,
                      sink->name, option);
}

static bool open_review(struct job *job, const char *path)
{
    struct writer *review = &job->review;
    enum output_format format = format_of_name(path);
    if (format == OUTPUT_JSONL || format == OUTPUT_NPY || unwritten_extension(path))
        return fail_usage(
            "--labels could not read %s back; end the name for --review with .csv, .tsv or .xlsx",
            path);
    review->style.format = format == OUTPUT_AUTO ? OUTPUT_CSV : format;
    review->style.byte_order_mark = job->arguments.style.byte_order_mark;
    return sink_open(&review->sink, TEMPORARY_REVIEW, path) &&
           check_apart(&review->sink, "--review", &job->writer.sink, "the result") &&
           writer_start(review);
}

static bool open_saved(struct job *job, const char *path)
{
    if (format_of_name(path) != OUTPUT_AUTO)
        return fail_usage("--save writes a linker, which is no table, so give it a name such as "
                          "list.linker; -o %s writes the result",
                          path);
    return sink_open(&job->saved, TEMPORARY_LINKER, path) &&
           (!job->saved.is_terminal ||
            fail_usage("a linker is binary, and not for a terminal; give --save a file")) &&
           check_apart(&job->saved, "--save", &job->writer.sink, "the result") &&
           check_apart(&job->saved, "--save", &job->review.sink, "--review");
}

bool open_link_outputs(struct job *job)
{
    const struct arguments *arguments = &job->arguments;
    return (!arguments->review || open_review(job, arguments->review)) &&
           (!arguments->save || open_saved(job, arguments->save));
}
