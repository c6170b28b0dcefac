#include <config.h>

#include "commands/screening.h"

#include <math.h>
#include <stdlib.h>

#include "base/message.h"
#include "base/text.h"
#include "commands/block_spelling.h"
#include "commands/symbols.h"
#include "input/pitfalls.h"

/* Among fewer values, it may be no slip that all are within the bound. */
enum { FEWEST_ROWS_TO_JUDGE = 10 };

struct finding {
    size_t count, first_row;
};

static void note(struct finding *found, size_t row)
{
    if (found->count++ == 0)
        found->first_row = row;
}

static void warn_of(struct finding found, const struct input *input, const sd_str *values,
                    const char *lack, const char *remedy)
{
    if (found.count > 0)
        warning("%s:%zu: '%.*s' %s, so it matches only an equal value (%zu such value%s); %s",
                input->source.name, table_line(&input->table, found.first_row),
                SHOWN(values[found.first_row]), lack, found.count, plural(found.count), remedy);
}

static bool warn_of_uncoded_values(const struct input *input, const sd_str *values,
                                   const sd_options *method)
{
    if (method->method != sd_method_find("soundex"))
        return true;
    struct finding uncoded = {0};
    struct buffer symbols = {0};
    bool ok = true;
    for (size_t row = 0; ok && row < input->table.rows; row++) {
        char code[5];
        if (!values[row].data)
            continue;
        ok = spell_symbols(method, values[row], &symbols) &&
             library_ok(sd_soundex(buffer_text(&symbols), code));
        if (ok && !*code)
            note(&uncoded, row);
    }
    buffer_free(&symbols);
    warn_of(uncoded, input, values, "has no letter from A to Z and no Soundex code",
            "for other scripts and for numbers, take another method, such as osa");
    return ok;
}

static bool screen_values(const struct input *input, sd_str *values, const sd_options *method)
{
    sd_content *contents = allocate(input->table.rows, sizeof *contents);
    bool ok = contents && judge_values(method, values, input->table.rows, contents);
    struct finding featureless = {0};
    for (size_t row = 0; ok && row < input->table.rows; row++) {
        if (contents[row] == SD_CONTENT_BLANK)
            values[row] = MISSING;
        if (contents[row] == SD_CONTENT_FEATURELESS)
            note(&featureless, row);
    }
    free(contents);
    warn_of(featureless, input, values, "has no q-gram or token for the method to compare",
            "lower q, or take another method, such as osa");
    return ok && warn_of_uncoded_values(input, values, method);
}

/* Only for groups does a bound as wide as the values ruin the result: a lookup still ranks. */
static bool makes_groups(const struct job *job)
{
    const struct arguments *arguments = &job->arguments;
    return (arguments->command->flags & FLAG_BIT(FLAG_UNIQUE)) && job->inputs[LEFT].pick_count == 1;
}

bool warn_of_idle_bound(const struct job *job, const sd_options *method, size_t longest)
{
    const char *name = sd_method_name(method->method);
    bool is_lifted = isinf(method->max_dist) && !makes_groups(job);
    sd_passing passing;
    if (!library_ok(sd_judge_bounds(method, longest, &passing)))
        return false;
    if (passing == SD_PASSING_ALL && has_bound(method, 1) && !is_lifted)
        warning("under %s, every pair is within this bound; tighten it, or give a share such as "
                "--min-similarity 0.8%s",
                name, makes_groups(job) ? "" : "; --max-dist inf says that any distance will do");
    if (passing == SD_PASSING_ZERO)
        warning("%s counts whole edits, so a bound of %g admits only distance 0; give a whole "
                "number, or a share such as --min-similarity 0.8",
                name, method->max_dist);
    return true;
}

static size_t longest_to_judge(const struct job *job)
{
    const struct input *input = &job->inputs[LEFT];
    if (!makes_groups(job) || input->table.rows < FEWEST_ROWS_TO_JUDGE)
        return SIZE_MAX;
    size_t longest = 0;
    for (size_t row = 0; row < input->table.rows; row++) {
        sd_str value = input->picks->values[row];
        bool in_bytes = job->methods->unit == SD_UNIT_BYTE;
        size_t length = in_bytes || value.size <= longest ? value.size : text_length(value);
        longest = length > longest ? length : longest;
    }
    return longest > 0 ? longest : SIZE_MAX;
}

bool screen_inputs(struct job *job)
{
    size_t sides = job->arguments.operand_count, count = job->inputs[LEFT].compared_count;
    for (struct input *input = job->inputs; input < job->inputs + sides; input++) {
        warn_of_pitfalls(input, job->methods);
        for (size_t i = 0; i < count; i++)
            if (!screen_values(input, input->picks[i].values, &job->methods[i]))
                return false;
    }
    if (!warn_of_block_spellings(job->inputs, sides))
        return false;
    for (size_t i = 0; i < count; i++)
        if (!warn_of_idle_bound(job, &job->methods[i], longest_to_judge(job)))
            return false;
    return true;
}
