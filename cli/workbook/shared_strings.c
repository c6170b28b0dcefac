#include <config.h>

#include "workbook/shared_strings.h"

#include "workbook/escapes.h"
#include "workbook/xml.h"

enum { TABLE = 1, STRING, RUN, TEXT };

struct reading {
    struct strings *strings;
    struct buffer string;
};

static bool end_element(void *user, int element, sd_str text)
{
    struct reading *reading = user;
    if (element != STRING)
        return element != TEXT || append_unescaped(&reading->string, text);
    sd_str string = buffer_text(&reading->string);
    reading->string.size = 0;
    return strings_append(reading->strings, string);
}

bool shared_strings_read(struct strings *strings, struct package *package, const char *path)
{
    /* With no rule for rPh, the phonetic reading of a Japanese text is left out. */
    static const struct xml_rule rules[] = {
        {XML_DOCUMENT, TABLE, "sst"}, {TABLE, STRING, "si"}, {STRING, TEXT, "t"},
        {STRING, RUN, "r"},           {RUN, TEXT, "t"},      {0}};
    static const struct xml_reader reader = {rules, NULL, end_element};
    struct reading reading = {.strings = strings};
    bool ok = xml_read(package, path, &reader, &reading);
    buffer_free(&reading.string);
    return ok;
}
