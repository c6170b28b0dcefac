#include <config.h>

#include "settings.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

#include "base/message.h"
#include "base/suggest.h"
#include "base/text.h"
#include "output/npy.h"

/* In the order of their enums. */
static const char *const input_formats[] = {"auto", "list", "csv", "tsv", "xlsx", NULL};
static const char *const output_formats[] = {"auto", "tsv", "csv", "jsonl", "npy", "xlsx", NULL};
static const char *const colours[] = {"auto", "always", "never", NULL};
static const char *const units[] = {"codepoint", "byte", "grapheme", "word", NULL};
static const char *const differences[] = {"form",  "case",  "accents", "punctuation",
                                          "space", "order", "compat",  "marks",
                                          "style", "none",  NULL};
static const char *const sides[] = {"left", "right", "both", NULL};

static bool read_choice(enum flag_id id, const char *value, const char *const *choices,
                        size_t *choice)
{
    struct suggestion suggestion = {.typed = sd_cstr(value)};
    for (*choice = 0; choices[*choice]; ++*choice) {
        if (strcasecmp(value, choices[*choice]) == 0)
            return true;
        suggestion_offer(&suggestion, sd_cstr(choices[*choice]));
    }
    fail_usage("--%s takes ", flags[id].name);
    for (size_t i = 0; choices[i]; i++)
        failure_append("%s%s", i == 0 ? "" : choices[i + 1] ? ", " : " or ", choices[i]);
    failure_append(", not '%s'", value);
    suggestion_append(&suggestion, "");
    return false;
}

static bool check_differences(const char *list)
{
    for (const char *next = list;; next++) {
        sd_str word = {next, strcspn(next, ",+")};
        next += word.size;
        word = text_trim(word);
        char name[64];
        snprintf(name, sizeof name, "%.*s", SHOWN(word));
        size_t choice;
        if (!read_choice(FLAG_IGNORE, name, differences, &choice))
            return false;
        if (*next == '\0')
            return true;
    }
}

static bool read_count(enum flag_id id, const char *value, size_t least, size_t most, size_t *count)
{
    return (parse_count(value, count) && *count >= least && *count <= most) ||
           fail_usage("--%s takes a whole number from %zu to %zu, not '%s'", flags[id].name, least,
                      most, value);
}

static bool read_number(enum flag_id id, const char *value, double most, double *number)
{
    char *end;
    *number = strtod(value, &end);
    return (end > value && *end == '\0' && *number >= 0 && *number <= most) ||
           fail_usage("--%s takes a number %s, not '%s'", flags[id].name,
                      most == 1 ? "from 0 to 1, such as 0.8" : "of 0 or more, such as 2 or 0.15",
                      value);
}

static bool read_delimiter(const char *value, char *delimiter)
{
    if (strcmp(value, "\\t") == 0 || strcasecmp(value, "tab") == 0)
        value = "\t";
    *delimiter = value[0];
    return (strlen(value) == 1 && (unsigned char)*value < 0x80 && !strchr("\"\r\n", *value)) ||
           fail_usage(
               "--delimiter takes one ASCII character other than a quote, or 'tab', not '%s'",
               value);
}

bool set_input_flag(struct source *source, enum flag_id id, const char *value)
{
    size_t choice;
    switch (id) {
    case FLAG_COLUMN:
        if (source->column_count == MAX_COMPARED_COLUMNS)
            return fail_usage("--column can be given at most %d times", MAX_COMPARED_COLUMNS);
        source->columns[source->column_count++] = value;
        return true;
    case FLAG_BLOCK:
        if (source->block_count == MAX_BLOCK_COLUMNS)
            return fail_usage("--block can be given at most %d times", MAX_BLOCK_COLUMNS);
        source->blocks[source->block_count++] = value;
        return true;
    case FLAG_SHEET:
        source->sheet = value;
        return true;
    case FLAG_INPUT_FORMAT:
        if (!read_choice(id, value, input_formats, &choice))
            return false;
        source->format = (enum input_format)choice;
        return true;
    case FLAG_DELIMITER:
        return read_delimiter(value, &source->delimiter);
    case FLAG_ENCODING:
        source->encoding = value;
        /* iconv reads "" as the locale's encoding, and //IGNORE as leave to drop text. */
        return (*value && !strchr(value, '/')) ||
               fail_usage("--encoding takes a name such as cp1251, not '%s'", value);
    case FLAG_MISSING:
        source->missing = value;
        return true;
    case FLAG_SKIP:
        source->has_skip = true;
        return read_count(id, value, 0, SD_MAX_STRINGS, &source->skip);
    default:
        source->no_header |= id == FLAG_NO_HEADER;
        source->no_quotes |= id == FLAG_NO_QUOTES;
        source->keep_blank |= id == FLAG_KEEP_BLANK;
        return true;
    }
}

static bool set_keep(struct arguments *arguments, sd_keep keep)
{
    bool clashes = arguments->keep != SD_KEEP_BEST && arguments->keep != keep;
    if (clashes && command_links(arguments->command))
        return fail_usage("--top lists several candidates of a row, and --one-to-one allows it one "
                          "match; give one of them");
    if (clashes)
        return fail_usage("give only one of --top, --ties%s",
                          keep == SD_KEEP_ONE_TO_ONE || arguments->keep == SD_KEEP_ONE_TO_ONE
                              ? ", --all and --one-to-one"
                              : " and --all");
    arguments->keep = keep;
    return true;
}

static bool *switch_of(struct arguments *arguments, enum flag_id id)
{
    bool *const switches[FLAG_COUNT] = {
        [FLAG_FILES] = &arguments->files,           [FLAG_EXCLUDE_SELF] = &arguments->exclude_self,
        [FLAG_UNIQUE] = &arguments->unique,         [FLAG_EVERY_PLACE] = &arguments->every_place,
        [FLAG_INVERT] = &arguments->invert,         [FLAG_LINES] = &arguments->only_lines,
        [FLAG_SIMILARITY] = &arguments->similarity, [FLAG_EXPLAIN] = &arguments->explain,
        [FLAG_RAW] = &arguments->style.raw,         [FLAG_BOM] = &arguments->style.byte_order_mark,
        [FLAG_VERBOSE] = &arguments->verbose,       [FLAG_QUIET] = &arguments->quiet,
        [FLAG_MERGE] = &arguments->merge,           [FLAG_CANONICAL] = &arguments->canonical,
    };
    return switches[id];
}

bool set_flag(struct arguments *arguments, enum flag_id id, const char *value)
{
    size_t choice = 0;
    bool ok = true;
    switch (id) {
    case FLAG_METHOD:
        arguments->spec = value;
        break;
    case FLAG_IGNORE:
        arguments->ignore = value;
        return check_differences(value);
    case FLAG_UNIT:
        arguments->unit = value;
        /* This one is known, and gets its own answer along with unit=int32. */
        return strcasecmp(value, "int32") == 0 || read_choice(id, value, units, &choice);
    case FLAG_CORPUS_COLUMN:
        arguments->corpus_column = value;
        break;
    case FLAG_CORPUS_SHEET:
        arguments->corpus_sheet = value;
        break;
    case FLAG_CORPUS:
        arguments->corpus = value;
        break;
    case FLAG_OPTIONAL:
        if (arguments->optional_count == MAX_COMPARED_COLUMNS)
            return fail_usage("--optional can be given at most %d times", MAX_COMPARED_COLUMNS);
        arguments->optional[arguments->optional_count++] = value;
        break;
    case FLAG_WINDOW:
        return read_count(id, value, 1, MAX_FIELD_SIZE, &arguments->window);
    case FLAG_OUTPUT:
        arguments->output = value;
        break;
    case FLAG_REVIEW:
        arguments->review = value;
        break;
    case FLAG_SAVE:
        arguments->save = value;
        break;
    case FLAG_LINKER:
        arguments->linker = value;
        break;
    case FLAG_LABELS:
        if (arguments->label_count == MAX_LABEL_FILES)
            return fail_usage("--labels can be given at most %d times", MAX_LABEL_FILES);
        arguments->labels[arguments->label_count++] = value;
        break;
    case FLAG_Q:
        arguments->q = value;
        return read_count(id, value, 0, SD_MAX_Q, &choice);
    case FLAG_MAX_DIST:
        return read_number(id, value, INFINITY, &arguments->max_dist);
    case FLAG_MIN_SIMILARITY:
        return read_number(id, value, 1, &arguments->min_similarity);
    case FLAG_MIN_SCORE:
        return read_number(id, value, 1, &arguments->min_score);
    case FLAG_THREADS:
        return read_count(id, value, 0, SD_MAX_THREADS, &arguments->threads);
    case FLAG_TOP:
        return read_count(id, value, 1, SD_MAX_STRINGS, &arguments->k) &&
               set_keep(arguments, SD_KEEP_NEAREST);
    case FLAG_TIES:
    case FLAG_ALL:
        return set_keep(arguments, id == FLAG_ALL ? SD_KEEP_ALL : SD_KEEP_TIES);
    case FLAG_ONE_TO_ONE:
        return set_keep(arguments, SD_KEEP_ONE_TO_ONE);
    case FLAG_TYPE:
        arguments->has_type = true;
        return read_choice(id, value, npy_type_names, &arguments->type);
    case FLAG_KEEP_UNMATCHED:
        ok = read_choice(id, value ? value : "left", sides, &choice);
        arguments->keep_unmatched[LEFT] = choice != RIGHT;
        arguments->keep_unmatched[RIGHT] = choice != LEFT;
        break;
    case FLAG_FORMAT:
        ok = read_choice(id, value, output_formats, &choice);
        arguments->style.format = (enum output_format)choice;
        break;
    case FLAG_COLOR:
        ok = read_choice(id, value ? value : "always", colours, &choice);
        arguments->colour = (enum colour)choice;
        break;
    default:
        *switch_of(arguments, id) = true;
    }
    return ok;
}

bool check_finish(const struct arguments *arguments)
{
    return arguments->unique + arguments->merge + arguments->canonical <= 1 ||
           fail_usage(
               "give only one of --unique, which keeps a group's first row, --merge, which makes "
               "one row of its commonest values, and --canonical, which adds those to every row");
}

enum output_format format_of_name(const char *path)
{
    for (size_t i = OUTPUT_TSV; output_formats[i]; i++)
        if (has_extension(path, output_formats[i]))
            return (enum output_format)i;
    return has_extension(path, "ndjson") ? OUTPUT_JSONL : OUTPUT_AUTO;
}

const char *unwritten_extension(const char *path)
{
    static const char *const unwritten[] = {"xls", "ods", "json", "parquet", "gz", "zip"};
    for (size_t i = 0; i < COUNT_OF(unwritten); i++)
        if (has_extension(path, unwritten[i]))
            return unwritten[i];
    return NULL;
}

bool settle_output(struct arguments *arguments)
{
    enum output_format *format = &arguments->style.format;
    if (*format == OUTPUT_AUTO && arguments->output) {
        const char *unwritten = unwritten_extension(arguments->output);
        if (unwritten)
            return fail_usage("cannot write .%s files; end the name with .csv, .tsv, .xlsx or "
                              ".jsonl, or give --format",
                              unwritten);
        *format = format_of_name(arguments->output);
    }
    arguments->has_format = *format != OUTPUT_AUTO;
    if (!arguments->has_format)
        *format = OUTPUT_TSV;
    if (*format == OUTPUT_NPY && !(arguments->command->flags & FLAG_BIT(FLAG_TYPE)))
        return fail_usage("only matrix writes .npy");
    if (*format != OUTPUT_NPY && arguments->has_type)
        return fail_usage("--type is for .npy; add -o FILE.npy or --format npy");
    if (*format != OUTPUT_TSV && *format != OUTPUT_CSV && arguments->style.byte_order_mark)
        return fail_usage("--bom is for CSV and TSV");
    return true;
}
