#include <config.h>

#include "commands/screening.h"

#include <math.h>

#include "base/message.h"
#include "base/text.h"
#include "commands/block_spelling.h"
#include "commands/symbols.h"

/* Among fewer values, it may be no slip that all are within the bound. */
enum { FEWEST_ROWS_TO_JUDGE = 10 };

struct screening {
    const sd_options *options;
    struct buffer symbols;
    struct string_set featureless; /* of both inputs */
    int32_t surviving[4096];       /* characters that --ignore leaves something of, or 0 */
};

struct finding {
    size_t count, first_row;
};

static void note(struct finding *found, size_t row)
{
    if (found->count++ == 0)
        found->first_row = row;
}

static void warn_of(struct finding found, const struct input *input, const char *lack,
                    const char *remedy)
{
    if (found.count > 0)
        warning("%s:%zu: '%.*s' %s, so it matches only an equal value (%zu such value%s); %s",
                input->source.name, table_line(&input->table, found.first_row),
                SHOWN(input->values[found.first_row]), lack, found.count, plural(found.count),
                remedy);
}

/* The first character nearly always settles it, and a file has few different ones. */
static bool check_emptied(struct screening *screening, sd_str value, bool *is_emptied)
{
    struct buffer *symbols = &screening->symbols;
    sd_str rest = value;
    int32_t first = text_take_character(&rest);
    int32_t *known = &screening->surviving[(size_t)first % COUNT_OF(screening->surviving)];
    *is_emptied = false;
    if (*known == first)
        return true;
    if (!spell_symbols(screening->options, text_slice(value, 0, value.size - rest.size), symbols))
        return false;
    if (symbols->size > 0)
        *known = first;
    else if (!spell_symbols(screening->options, value, symbols))
        return false;
    *is_emptied = symbols->size == 0;
    return true;
}

/* A value with nothing left after --ignore is missing. */
static bool drop_emptied_values(struct screening *screening, struct input *input)
{
    if (!screening->options->ignore && screening->options->unit != SD_UNIT_WORD)
        return true;
    for (size_t row = 0; row < input->table.rows; row++) {
        bool is_emptied = false;
        if (input->values[row].data && !check_emptied(screening, input->values[row], &is_emptied))
            return false;
        if (is_emptied)
            input->values[row] = MISSING;
    }
    return true;
}

static bool warn_of_uncoded_values(struct screening *screening, const struct input *input)
{
    if (screening->options->method != sd_method_find("soundex"))
        return true;
    struct finding uncoded = {0};
    for (size_t row = 0; row < input->table.rows; row++) {
        char code[5];
        if (!input->values[row].data)
            continue;
        if (!spell_symbols(screening->options, input->values[row], &screening->symbols) ||
            !library_ok(sd_soundex(buffer_text(&screening->symbols), code)))
            return false;
        if (!*code)
            note(&uncoded, row);
    }
    warn_of(uncoded, input, "has no letter from A to Z and no Soundex code",
            "for other scripts and for numbers, take another method, such as osa");
    return true;
}

static bool number_featureless(struct screening *screening, struct input *input, size_t row)
{
    size_t number;
    if (!input->featureless)
        input->featureless = allocate(input->table.rows, sizeof *input->featureless);
    if (!input->featureless ||
        !spell_symbols(screening->options, input->values[row], &screening->symbols) ||
        !string_set_add(&screening->featureless, buffer_text(&screening->symbols), &number))
        return false;
    input->featureless[row] = number + 1;
    return true;
}

static bool part_featureless_values(struct screening *screening, struct input *input)
{
    /* A method that finds something in one digit finds something in every value. */
    bool can_be, is_featureless;
    struct finding found = {0};
    if (!check_featureless(screening->options, sd_cstr("1"), &can_be))
        return false;
    for (size_t row = 0; can_be && row < input->table.rows; row++) {
        if (!check_featureless(screening->options, input->values[row], &is_featureless) ||
            (is_featureless && !number_featureless(screening, input, row)))
            return false;
        if (is_featureless)
            note(&found, row);
    }
    warn_of(found, input, "has no q-gram or token for the method to compare",
            "lower q, or take another method, such as osa");
    return true;
}

/* Only for groups does a bound as wide as the values ruin the result: a lookup still ranks. */
static bool makes_groups(const struct job *job)
{
    const struct arguments *arguments = &job->arguments;
    return (arguments->command->flags & FLAG_BIT(FLAG_UNIQUE)) &&
           arguments->sources[LEFT].block_count == 0;
}

bool warn_of_idle_bound(const struct job *job, size_t longest)
{
    const char *method = sd_method_name(job->options.method);
    bool is_lifted = isinf(job->options.max_dist) && !makes_groups(job);
    sd_passing passing;
    if (!library_ok(sd_judge_bounds(&job->options, longest, &passing)))
        return false;
    if (passing == SD_PASSING_ALL && job_has_bound(job) && !is_lifted)
        warning("under %s, every pair is within this bound; tighten it, or give a share such as "
                "--min-similarity 0.8%s",
                method, makes_groups(job) ? "" : "; --max-dist inf says that any distance will do");
    if (passing == SD_PASSING_ZERO)
        warning("%s counts whole edits, so a bound of %g admits only distance 0; give a whole "
                "number, or a share such as --min-similarity 0.8",
                method, job->options.max_dist);
    return true;
}

static size_t longest_to_judge(const struct job *job)
{
    const struct input *input = &job->inputs[LEFT];
    if (!makes_groups(job) || input->table.rows < FEWEST_ROWS_TO_JUDGE)
        return SIZE_MAX;
    size_t longest = 0;
    for (size_t row = 0; row < input->table.rows; row++) {
        sd_str value = input->values[row];
        bool in_bytes = job->options.unit == SD_UNIT_BYTE;
        size_t length = in_bytes || value.size <= longest ? value.size : text_length(value);
        longest = length > longest ? length : longest;
    }
    return longest > 0 ? longest : SIZE_MAX;
}

static bool check_exclusion(const struct job *job)
{
    const struct input *left = &job->inputs[LEFT], *right = &job->inputs[RIGHT];
    return !job->arguments.exclude_self || left->table.rows == right->table.rows ||
           fail_usage("--exclude-self is for a file that is given twice, but %s has %zu row%s and "
                      "%s has %zu",
                      left->source.name, left->table.rows, plural(left->table.rows),
                      right->source.name, right->table.rows);
}

bool read_for_matching(struct job *job)
{
    struct screening screening = {.options = &job->options};
    size_t count = job->arguments.operand_count;
    /* All of the table weighs the terms, however --block parts it. */
    bool ok = job_read_operands(job) && check_exclusion(job) &&
              job_default_corpus(job, &job->inputs[count - 1]);
    for (size_t side = 0; ok && side < count; side++) {
        struct input *input = &job->inputs[side];
        ok = drop_emptied_values(&screening, input) && warn_of_uncoded_values(&screening, input) &&
             part_featureless_values(&screening, input);
    }
    buffer_free(&screening.symbols);
    string_set_free(&screening.featureless);
    return ok && warn_of_block_spellings(job->inputs, count) &&
           warn_of_idle_bound(job, longest_to_judge(job));
}
