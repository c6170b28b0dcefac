#include <config.h>

#include "arguments.h"

#include <getopt.h>
#include <math.h>
#include <stdio.h>

#include "base/formula.h"
#include "base/message.h"
#include "base/suggest.h"
#include "base/text.h"
#include "settings.h"

/* An option is for both inputs, or its name starts with what it is for. */
enum { BOTH = SIDES, LABELS, SCOPES, FIRST_LONG_CODE = 256, LONGEST_NAME = 32 };

static const char *const prefixes[SCOPES] = {"left-", "right-", "", "labels-"};

/* These start the name of an option of link too, but scripts for other commands rely on them. */
static const struct {
    const char *name;
    enum flag_id id;
} abbreviations[] = {{"ex", FLAG_EXCLUDE_SELF},     {"li", FLAG_LINES},
                     {"lin", FLAG_LINES},           {"me", FLAG_METHOD},
                     {"min", FLAG_MIN_SIMILARITY},  {"min-", FLAG_MIN_SIMILARITY},
                     {"min-s", FLAG_MIN_SIMILARITY}};

struct use {
    enum flag_id id;
    int scope;
    const char *value;
};

struct parser {
    char names[FLAG_COUNT * SCOPES][LONGEST_NAME];
    struct option options[COUNT_OF(abbreviations) + (size_t)FLAG_COUNT * SCOPES + 1];
    char letters[2 * FLAG_COUNT + 3];
    struct buffer uses;
    unsigned long long given[SCOPES];
};

static struct option describe_option(const char *name, int id, int scope)
{
    const char *value = flags[id].value;
    int takes = !value ? no_argument : *value == '[' ? optional_argument : required_argument;
    return (struct option){name, takes, NULL, FIRST_LONG_CODE + id * SCOPES + scope};
}

static bool has_scope(int id, int scope)
{
    return scope == BOTH || (FLAG_BIT(id) & (scope == LABELS ? LABELS_FLAGS : INPUT_FLAGS));
}

static void describe_to_getopt(struct parser *parser)
{
    struct option *option = parser->options;
    for (size_t i = 0; i < COUNT_OF(abbreviations); i++)
        *option++ = describe_option(abbreviations[i].name, (int)abbreviations[i].id, BOTH);
    char *letter = parser->letters;
    *letter++ = '+'; /* which keeps it from moving any word */
    *letter++ = ':';
    for (int id = 0; id < FLAG_COUNT; id++) {
        const struct flag *flag = &flags[id];
        for (int scope = LEFT; scope < SCOPES; scope++) {
            if (!has_scope(id, scope))
                continue;
            char *name = parser->names[id * SCOPES + scope];
            snprintf(name, LONGEST_NAME, "%s%s", prefixes[scope], flag->name);
            *option++ = describe_option(name, id, scope);
        }
        if (flag->letter)
            *letter++ = flag->letter;
        if (flag->letter && flag->value)
            *letter++ = ':';
    }
}

/* The id is FLAG_COUNT for a code that is no option's. */
static struct use use_of(int code)
{
    if (code >= FIRST_LONG_CODE)
        return (struct use){(enum flag_id)((code - FIRST_LONG_CODE) / SCOPES),
                            (code - FIRST_LONG_CODE) % SCOPES, optarg};
    int id = 0;
    while (id < FLAG_COUNT && (code == 0 || flags[id].letter != code))
        id++;
    return (struct use){(enum flag_id)id, BOTH, optarg};
}

static bool fail_value(struct use use)
{
    return fail_usage("--%s%s %s value", prefixes[use.scope], flags[use.id].name,
                      flags[use.id].value ? "needs a" : "takes no");
}

/* It reads the word itself, since for a letter outside ASCII optopt differs between C libraries. */
static bool fail_letter(const char *word)
{
    for (sd_str rest = sd_cstr(word + 1);;) {
        const char *start = rest.data;
        int32_t letter = rest.size > 0 ? text_take_character(&rest) : 0;
        struct use use = use_of(letter > 0 && letter < 0x80 ? letter : 0);
        if (use.id == FLAG_COUNT)
            return fail_usage(
                "unknown option '-%.*s'; put -- before a string that starts with a dash",
                (int)(rest.data - start), start);
        if (flags[use.id].value)
            return fail_value(use);
    }
}

static bool fail_option(const struct parser *parser, const char *word)
{
    if (word[1] != '-')
        return fail_letter(word);
    if (optopt >= FIRST_LONG_CODE && optopt < FIRST_LONG_CODE + FLAG_COUNT * SCOPES)
        return fail_value(use_of(optopt));
    struct suggestion suggestion = {.typed = {word + 2, strcspn(word + 2, "=")}};
    sd_str typed = suggestion.typed;
    const char *completions[2] = {NULL, NULL};
    const struct option *in_full = parser->options + COUNT_OF(abbreviations);
    for (const struct option *option = in_full; option->name; option++) {
        suggestion_offer(&suggestion, sd_cstr(option->name));
        if (strncmp(option->name, typed.data, typed.size) == 0)
            completions[completions[0] != NULL] = option->name;
    }
    if (completions[1])
        return fail_usage("'--%.*s' is the start of several options, such as --%s and --%s",
                          SHOWN(typed), completions[0], completions[1]);
    fail_usage("unknown option '--%.*s'", SHOWN(typed));
    suggestion_append(&suggestion, "--");
    return false;
}

static bool note_use(struct parser *parser, struct use use)
{
    bool is_repeated = parser->given[use.scope] & FLAG_BIT(use.id);
    /* Dropping the first of two would not be what either of them asked for. */
    if (is_repeated && use.id == FLAG_SHEET && use.scope != LABELS)
        return fail_usage("--sheet is given twice; for two sheets, give --left-sheet and "
                          "--right-sheet");
    if (is_repeated && (use.id == FLAG_IGNORE || use.id == FLAG_MISSING))
        return fail_usage("--%s is given twice; give one list, as in %s", flags[use.id].name,
                          use.id == FLAG_IGNORE ? "case,accents" : "NA,n/a");
    if (is_repeated && (use.id == FLAG_REVIEW || use.id == FLAG_SAVE || use.id == FLAG_LINKER))
        return fail_usage("--%s is given twice, but takes one file", flags[use.id].name);
    parser->given[use.scope] |= FLAG_BIT(use.id);
    return buffer_append(&parser->uses, &use, sizeof use);
}

/* getopt sees only the options: where it stops, and what it makes of "-", differs between C
 * libraries and with POSIXLY_CORRECT. The operands gather in the part of argv that has been read.
 */
static bool collect_words(struct parser *parser, struct arguments *arguments, int argc, char **argv)
{
    describe_to_getopt(parser);
    arguments->operands = argv + 1;
    for (bool takes_options = true; optind < argc;) {
        char *word = argv[optind];
        if (!takes_options || word[0] != '-' || word[1] == '\0' || is_plain_number(sd_cstr(word))) {
            arguments->operands[arguments->operand_count++] = argv[optind++];
        } else if (strcmp(word, "--") == 0) {
            takes_options = false;
            optind++;
        } else {
            optopt = 0;
            int code = getopt_long(argc, argv, parser->letters, parser->options, NULL);
            if (code == '?' || code == ':')
                return fail_option(parser, word);
            if (!note_use(parser, use_of(code)))
                return false;
        }
    }
    return true;
}

static bool find_command(struct arguments *arguments)
{
    if (arguments->operand_count > 0 && strcmp(arguments->operands[0], "help") == 0) {
        arguments->help = true;
        arguments->operands++;
        arguments->operand_count--;
    }
    if (arguments->operand_count == 0)
        return arguments->help || arguments->version || fail_usage("no command is given");
    const char *name = *arguments->operands++;
    arguments->operand_count--;
    struct suggestion suggestion = {.typed = sd_cstr(name)};
    for (const struct command *command = commands; command->name; command++) {
        if (strcmp(command->name, name) == 0) {
            arguments->command = command;
            return true;
        }
        suggestion_offer(&suggestion, sd_cstr(command->name));
    }
    fail_usage("unknown command '%s'", name);
    if (!suggestion_append(&suggestion, ""))
        for (const struct command *command = commands; command->name; command++)
            failure_append("%s%s", command == commands ? "; the commands are " : ", ",
                           command->name);
    return false;
}

static bool fail_foreign_option(const struct command *command, struct use use)
{
    fail_usage("%s has no option --%s%s", command->name, prefixes[use.scope], flags[use.id].name);
    if (!command_links(command))
        return false;
    if (FLAG_BIT(use.id) & FLAG_RANGE(FLAG_METHOD, FLAG_CORPUS_SHEET))
        failure_append("; it learns how to compare, unless a column has a spec, as in -c name=jw");
    if (FLAG_BIT(use.id) &
        (FLAG_RANGE(FLAG_MAX_DIST, FLAG_MIN_SIMILARITY) | FLAG_BIT(FLAG_SIMILARITY)))
        failure_append("; it gives each pair a score from 0 to 1, whose threshold is --min-score, "
                       "and a column takes a bound as in -c name=jw:max=0.15");
    if (FLAG_BIT(use.id) & FLAG_RANGE(FLAG_TIES, FLAG_ALL))
        failure_append(
            "; --top K gives each row its best K candidates, and join gives every match");
    if (use.id == FLAG_OPTIONAL)
        failure_append("; it needs none, since a blank counts neither for a pair nor against it");
    if (use.id == FLAG_EXCLUDE_SELF)
        failure_append("; to find the duplicates in a file, name it once");
    return false;
}

static bool names_both_columns(const struct parser *parser)
{
    return parser->given[LEFT] & parser->given[RIGHT] & FLAG_BIT(FLAG_COLUMN);
}

/* An option for one side replaces the one for both, except that blocks add up. So do columns, where
 * both sides have their own and the command compares several. */
static bool is_overruled(const struct parser *parser, const struct command *command,
                         enum flag_id id, int side)
{
    bool adds_up = id == FLAG_BLOCK || (id == FLAG_COLUMN && names_both_columns(parser) &&
                                        command_compares_rows(command));
    return !adds_up && (parser->given[side] & FLAG_BIT(id));
}

static bool repeats_pair(const struct source sources[SIDES], const char *column)
{
    for (size_t i = 0; i < sources[LEFT].column_count && i < sources[RIGHT].column_count; i++)
        if (strcmp(sources[LEFT].columns[i], column) == 0 &&
            strcmp(sources[RIGHT].columns[i], column) == 0)
            return true;
    return false;
}

static bool apply_use(const struct parser *parser, struct arguments *arguments, struct use use)
{
    const struct command *command = arguments->command;
    if (use.scope == LABELS)
        return command_links(command) ? set_input_flag(&arguments->labels_source, use.id, use.value)
                                      : fail_foreign_option(command, use);
    if (!(command_flags(command) & FLAG_BIT(use.id)) || (use.scope != BOTH && !command->has_sides))
        return fail_foreign_option(command, use);
    if (!(FLAG_BIT(use.id) & INPUT_FLAGS))
        return set_flag(arguments, use.id, use.value);
    if (use.id == FLAG_COLUMN && use.scope == BOTH && names_both_columns(parser) &&
        repeats_pair(arguments->sources, use.value))
        return true;
    for (int side = LEFT; side < SIDES; side++)
        if ((use.scope == side ||
             (use.scope == BOTH && !is_overruled(parser, command, use.id, side))) &&
            !set_input_flag(&arguments->sources[side], use.id, use.value))
            return false;
    return true;
}

static bool fail_operand_count(const struct parser *parser, const struct command *command,
                               size_t count)
{
    fail_usage("%s takes %s, but got %zu argument%s", command->name,
               *command->operands ? command->operands : "no arguments", count, plural(count));
    const struct use *uses = parser->uses.data;
    for (size_t i = 0; count > command->most_operands && i < parser->uses.size / sizeof *uses; i++)
        if (flags[uses[i].id].value && !uses[i].value)
            failure_append("; a value for --%s follows an = sign", flags[uses[i].id].name);
    return false;
}

static bool check_columns(const struct arguments *arguments)
{
    size_t left = arguments->sources[LEFT].column_count,
           right = arguments->sources[RIGHT].column_count;
    if ((left <= 1 && right <= 1) || arguments->linker)
        return true;
    if (!command_compares_rows(arguments->command))
        return fail_usage(
            "--column is given twice, but only link, join and dedupe compare several; where "
            "two files differ, give --left-column and --right-column");
    return left == right ||
           fail_usage("the left file has %zu column%s to compare, and the right one %zu; "
                      "--left-column and --right-column pair up in order, and one of them alone "
                      "replaces --column",
                      left, plural(left), right);
}

/* Whether there is a file for each option that has a prefix. */
static bool check_scopes(const struct parser *parser, const struct arguments *arguments)
{
    unsigned long long for_a_side = parser->given[LEFT] | parser->given[RIGHT];
    if (parser->given[LABELS] && arguments->label_count == 0)
        return fail_usage(
            "--labels- options say how to read the files of --labels, but there is none");
    if (arguments->linker)
        return !parser->given[RIGHT] || fail_usage("--right- options do not go with --linker, "
                                                   "whose rows were read when it was saved");
    if (arguments_stack(arguments) && (for_a_side & FLAG_RANGE(FLAG_COLUMN, FLAG_BLOCK)))
        return fail_usage(
            "the files are stacked into one table, whose columns --column and --block name without "
            "--left- or --right-; --column a+b compares two of them as one");
    if (arguments->sources[LEFT].block_count != arguments->sources[RIGHT].block_count)
        return fail_usage("--left-block and --right-block go in pairs");
    return !for_a_side || arguments->operand_count == SIDES ||
           fail_usage("--left- and --right- options need two files; %s",
                      !command_links(arguments->command) ? "name the file twice"
                      : arguments->operand_count == 1    ? "for one, leave that prefix out"
                                                         : "for more, leave that prefix out");
}

static bool check_operands(const struct parser *parser, struct arguments *arguments)
{
    const struct command *command = arguments->command;
    size_t count = arguments->operand_count;
    if (count < command->least_operands || count > command->most_operands)
        return fail_operand_count(parser, command, count);
    unsigned long long for_a_side = parser->given[LEFT] | parser->given[RIGHT];
    if ((command->flags & FLAG_BIT(FLAG_FILES)) && !arguments->files && !arguments->corpus &&
        ((parser->given[BOTH] | for_a_side) & INPUT_FLAGS))
        return fail_usage("A and B are strings, so options for input need --files or --corpus");
    if (!check_scopes(parser, arguments))
        return false;
    bool has_several = command->has_sides && count >= SIDES;
    bool has_sides = (has_several && count == SIDES) || for_a_side;
    bool names_columns = (parser->given[BOTH] | for_a_side) & FLAG_BIT(FLAG_COLUMN);
    for (int side = LEFT; side < SIDES; side++) {
        struct source *source = &arguments->sources[side];
        source->side = prefixes[has_sides ? side : BOTH];
        source->takes_specs = command_compares_rows(command);
        source->offers_columns = command_links(command) && !names_columns;
        source->column_is_shared = has_several && !(for_a_side & FLAG_BIT(FLAG_COLUMN));
        source->sheet_is_shared = has_several && !(parser->given[side] & FLAG_BIT(FLAG_SHEET));
    }
    arguments->labels_source.side = prefixes[LABELS];
    return true;
}

static bool apply_uses(const struct parser *parser, struct arguments *arguments)
{
    arguments->help = parser->given[BOTH] & FLAG_BIT(FLAG_HELP);
    arguments->version = parser->given[BOTH] & FLAG_BIT(FLAG_VERSION);
    if (!find_command(arguments))
        return false;
    if (arguments->help || arguments->version)
        return true;
    const struct use *uses = parser->uses.data;
    /* Those for one side come first, so that they pair up in order wherever the others stand. */
    for (int is_shared = false; is_shared <= true; is_shared++)
        for (size_t i = 0; i < parser->uses.size / sizeof *uses; i++)
            if ((uses[i].scope == BOTH) == is_shared && !apply_use(parser, arguments, uses[i]))
                return false;
    arguments->has_idle_column = (parser->given[BOTH] & FLAG_BIT(FLAG_COLUMN)) &&
                                 names_both_columns(parser) &&
                                 !command_compares_rows(arguments->command);
    return check_operands(parser, arguments) && check_columns(arguments) &&
           check_finish(arguments) && settle_output(arguments);
}

bool arguments_parse(struct arguments *arguments, int argc, char **argv)
{
    *arguments =
        (struct arguments){.max_dist = NAN, .min_similarity = NAN, .min_score = NAN, .k = 1};
    struct parser parser = {0};
    bool ok = collect_words(&parser, arguments, argc, argv) && apply_uses(&parser, arguments);
    buffer_free(&parser.uses);
    return ok;
}
