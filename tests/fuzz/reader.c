/* The tool's reader of text files. Two bytes choose the options, and the rest is the file. */
#include "tables.h"

void try_input(sd_str input)
{
    static const char *const names[] = {"a", "a.csv", "a.tsv", "a.txt"};
    static const char *const encodings[] = {NULL, NULL, "windows-1252", "utf-16le"};
    static const char delimiters[] = {0, ';', '\t', ' '};
    unsigned choices = take_byte(&input);
    struct source source = {.name = names[choices & 3],
                            .side = "",
                            .format = (enum input_format)(choices >> 2 & 3),
                            .delimiter = delimiters[choices >> 4 & 3],
                            .encoding = encodings[choices >> 6]};
    choose_rows(&source, take_byte(&input));
    check_file(&source, input);
}
