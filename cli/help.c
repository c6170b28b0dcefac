#include <config.h>

#include "help.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/message.h"
#include "flags.h"

static void print(struct sink *sink, const char *format, ...) PRINTF_LIKE(2);

static void print(struct sink *sink, const char *format, ...)
{
    char text[2048];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    sink_print(sink, text);
}

static void write_overview(struct sink *sink)
{
    sink_print(sink,
               "Usage: stringdist COMMAND [OPTION]... [ARGUMENT]...\n"
               "Measures how far strings are apart, and matches, joins and de-duplicates\n"
               "plain lists, CSV, TSV and Excel workbooks. A file named - is standard input.\n"
               "\nCommands:\n");
    for (const struct command *command = commands; command->name; command++)
        print(sink, "  %-9s %s\n", command->name, command->summary);
    sink_print(sink,
               "\nExamples:\n"
               "  stringdist link invoices.csv suppliers.csv -o both.csv\n"
               "  stringdist distance kitten sitting\n"
               "  stringdist amatch typos.txt words.txt --max-dist 2\n"
               "  stringdist join a.csv b.csv --column name --min-similarity 0.8 -o both.csv\n"
               "  stringdist find recieve letter.txt --max-dist 1\n"
               "  stringdist dedupe firms.csv --column name --ignore case,punctuation -d 1\n"
               "\n'stringdist COMMAND --help' lists a command's options, and 'man stringdist' has"
               "\nthe rules. Exit status: 0, 1 for a failure, 2 for wrong usage.\n");
}

static void write_flag(struct sink *sink, const struct flag *flag)
{
    char letter[4] = "", spelled[64];
    if (flag->letter)
        snprintf(letter, sizeof letter, "-%c,", flag->letter);
    if (flag->value && *flag->value == '[')
        snprintf(spelled, sizeof spelled, "%s[=%s", flag->name, flag->value + 1);
    else
        snprintf(spelled, sizeof spelled, "%s %s", flag->name, flag->value ? flag->value : "");
    print(sink, "  %3s --%-21s %s\n", letter, spelled, flag->help);
}

static void write_flags(struct sink *sink, const char *heading, unsigned long long chosen)
{
    if (chosen)
        print(sink, "\n%s:\n", heading);
    for (int id = 0; id < FLAG_COUNT; id++)
        if (chosen & FLAG_BIT(id))
            write_flag(sink, &flags[id]);
}

void write_help(struct sink *sink, const struct command *command)
{
    if (!command) {
        write_overview(sink);
        return;
    }
    print(sink, "Usage: stringdist %s [OPTION]...%s%s\n", command->name,
          *command->operands ? " " : "", command->operands);
    sink_print(sink, command->description);
    if (command->flags & FLAG_BIT(FLAG_METHOD))
        print(sink, "The default method is %s.\n", command->default_spec);
    write_flags(sink, "Options", command->flags & ~INPUT_FLAGS);
    write_flags(sink, "Input", command->flags & INPUT_FLAGS);
    if (command->has_sides)
        sink_print(sink, "  For one file alone, put left- or right- before any of these names,\n"
                         "  as in --left-column or --right-encoding.\n");
    if (command->flags & FLAG_BIT(FLAG_LABELS))
        sink_print(sink, "  None of them applies to --labels, which has its own: --labels-sheet,\n"
                         "  --labels-encoding, --labels-delimiter, --labels-input-format,\n"
                         "  --labels-skip and --labels-no-quotes.\n");
    write_flags(sink, "Output", COMMON_FLAGS);
    print(sink, "\nExamples:\n%s", command->examples);
}

void write_version(struct sink *sink)
{
    print(sink, "stringdist %s\nlibstringdist %s, %s kernels\n", SD_VERSION, sd_version(),
          sd_isa());
}
