#include <config.h>

#include "commands/problems.h"

#include "base/text.h"
#include "commands/advice.h"
#include "output/progress.h"

/* What the library's arguments stand for: two inputs, or else two strings. */
struct scene {
    const struct job *job;
    int first_side; /* of any argument but "right" and "b" */
};

static int side_at(struct scene scene, sd_location at)
{
    bool is_second = strcmp(at.argument, "right") == 0 || strcmp(at.argument, "b") == 0;
    return is_second && arguments_sides(&scene.job->arguments) == SIDES ? RIGHT : scene.first_side;
}

static bool is_label(sd_location at)
{
    return at.argument && strcmp(at.argument, "labels") == 0;
}

/* NULL for a string or a label. */
static const struct input *input_at(struct scene scene, sd_location at)
{
    const struct input *input = &scene.job->inputs[side_at(scene, at)];
    return input->pick_count > 0 && !is_label(at) ? input : NULL;
}

static void add_line(struct sentence *out, const struct input *input, size_t row)
{
    if (row == SD_NO_MATCH)
        sentence_add(out, "%s", input->source.name);
    else
        sentence_add(out, "%s:%zu", input_file_of(input, row)->source.name,
                     table_line(&input->table, row));
}

static void add_place(struct sentence *out, struct scene scene, sd_location at)
{
    const struct job *job = scene.job;
    const struct input *input = input_at(scene, at);
    if (is_label(at) && at.column < job->arguments.label_count)
        add_line(out, &job->labels[at.column], at.row);
    else if (is_label(at))
        sentence_add(out, "the labels of %s", job->arguments.linker);
    else if (input)
        add_line(out, input, at.row);
    else
        sentence_add(out, "%s", side_at(scene, at) == LEFT ? "A" : "B");
}

/* Without the exponent that a number cell has for the library. */
static sd_str value_shown(struct scene scene, sd_location at, sd_str value)
{
    const struct input *input = input_at(scene, at);
    const struct pick *pick = input ? &input->picks[pick_at(at)] : NULL;
    return pick && pick->numbers.count > 0 ? pick_label(input, pick, at.row) : value;
}

static void add_subject(struct sentence *out, struct scene scene, const sd_problem *problem)
{
    const struct input *input = input_at(scene, problem->at);
    add_place(out, scene, problem->at);
    if (problem->value.data)
        sentence_add(out, ": '%.*s'", SHOWN(value_shown(scene, problem->at, problem->value)));
    else if (input)
        sentence_add(out, ": the column '%.*s'",
                     SHOWN(pick_name(&input->picks[pick_at(problem->at)])));
    sentence_add(out, " ");
}

static struct sentence describe(struct scene scene, const sd_problem *problem)
{
    const struct input *left = scene.job->inputs;
    struct sentence out = {"", 0};
    if (problem->at.argument)
        add_subject(&out, scene, problem);
    else if (left->compared_count > 1 && problem->at.column != SD_NO_MATCH)
        sentence_add(&out,
                     "the column '%.*s': ", SHOWN(pick_name(&left->picks[problem->at.column])));
    sentence_add(&out, "%s", problem->what);
    if (problem->other_value.data) {
        sentence_add(&out, " '%.*s' in ", SHOWN(problem->other_value));
        add_place(&out, scene, problem->other_at);
    }
    const struct input *input = problem->at.argument ? input_at(scene, problem->at) : NULL;
    if (problem->count > 0 && input)
        sentence_add(&out, " (%zu such value%s)", problem->count, plural(problem->count));
    add_advice(&out, scene.job, input, problem);
    return out;
}

static int warn_in_scene(void *scene, const sd_problem *slip)
{
    progress_erase();
    warning("%s", describe(*(const struct scene *)scene, slip).text);
    return 0;
}

/* Where one column is brought to its spellings, equal rows and large groups are the point. */
static bool is_expected(const struct job *job, sd_slip slip)
{
    return (slip & (SD_SLIP_INDISTINCT_ROWS | SD_SLIP_HUGE_GROUP)) &&
           (job->arguments.canonical || job->arguments.merge) && job->inputs->compared_count == 1;
}

int warn_of_tables(void *job, const sd_problem *slip)
{
    return is_expected(job, slip->slip) ? 0 : warn_in_scene(&(struct scene){job, LEFT}, slip);
}

bool tables_ok(const struct job *job, sd_status status)
{
    const sd_problem *problem = sd_last_problem();
    /* These are flaws of an input, like a delimiter that is not clear. */
    bool is_flaw = problem->slip == SD_SLIP_AMBIGUOUS || is_label(problem->at);
    return status == SD_OK || fail_as(is_flaw ? FAILURE_GENERAL : failure_of(status), "%s",
                                      describe((struct scene){job, LEFT}, problem).text);
}

bool pairs_ok(const struct job *job, sd_status status)
{
    return sd_last_problem()->slip == SD_SLIP_AMBIGUOUS ? tables_ok(job, status)
                                                        : library_ok(status);
}

bool warn_of_slips(const struct job *job, int side, const sd_str *values, size_t count,
                   unsigned wanted)
{
    return library_ok(sd_find_slips(&job->options, values, count, wanted, warn_in_scene,
                                    &(struct scene){job, side}));
}

bool refuse_slip(const struct job *job, const sd_problem *slip)
{
    return fail_usage("%s", describe((struct scene){job, LEFT}, slip).text);
}
