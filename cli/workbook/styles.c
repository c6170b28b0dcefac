#include <config.h>

#include "workbook/styles.h"

#include <strings.h>

#include "base/text.h"
#include "workbook/xml.h"

/* A code is read for each cell. Excel allows it 255 characters. */
enum { LONGEST_CODE = 1024 };
enum { STYLE_SHEET = 1, FORMATS, FORMAT, STYLES, STYLE };

#define DATE "y"
#define TIME "h"
#define DATE_AND_TIME "y h"
#define DURATION "[h]"
#define EXACT_TIME "s.0"
#define DATE_OR_TIME "[<1]h;y"

/* The formats that a workbook names by number alone, each as the shortest code that shows as much.
 * Those from 27 to 36 and 50 to 58 are East Asian, and some differ by language; from 71 on, Thai.
 */
static const struct {
    size_t first, last;
    const char *code;
} built_in[] = {
    {14, 17, DATE},       {18, 21, TIME},          {22, 22, DATE_AND_TIME}, {27, 31, DATE},
    {32, 33, TIME},       {34, 35, DATE_OR_TIME},  {36, 36, DATE},          {45, 45, TIME},
    {46, 46, DURATION},   {47, 47, EXACT_TIME},    {50, 51, DATE},          {52, 53, DATE_OR_TIME},
    {54, 54, DATE},       {55, 56, DATE_OR_TIME},  {57, 58, DATE},          {71, 74, DATE},
    {75, 76, TIME},       {77, 77, DATE_AND_TIME}, {78, 78, TIME},          {79, 79, DURATION},
    {80, 80, EXACT_TIME}, {81, 81, DATE},
};

struct reading {
    struct styles *styles;
    const struct package *package;
};

static bool start_element(void *user, int element, const char **attributes)
{
    const struct reading *reading = user;
    struct styles *styles = reading->styles;
    size_t id = 0, custom;
    parse_count(xml_attribute(attributes, "numFmtId"), &id);
    if (element != FORMAT)
        return element != STYLE || buffer_append(&styles->id_of_style, &id, sizeof id);
    const char *code = xml_attribute(attributes, "formatCode");
    if (strlen(code) > LONGEST_CODE)
        return fail_damaged(reading->package, "a number format is longer than %d bytes",
                            LONGEST_CODE);
    return string_set_add(&styles->custom_ids, (sd_str){(char *)&id, sizeof id}, &custom) &&
           (custom < styles->custom_codes.count ||
            strings_append(&styles->custom_codes,
                           sd_cstr(strcasecmp(code, "General") ? code : "")));
}

bool styles_read(struct styles *styles, struct package *package, const char *path)
{
    static const struct xml_rule rules[] = {{XML_DOCUMENT, STYLE_SHEET, "styleSheet"},
                                            {STYLE_SHEET, FORMATS, "numFmts"},
                                            {STYLE_SHEET, STYLES, "cellXfs"},
                                            {FORMATS, FORMAT, "numFmt"},
                                            {STYLES, STYLE, "xf"},
                                            {0}};
    static const struct xml_reader reader = {rules, start_element, NULL};
    return xml_read(package, path, &reader, &(struct reading){styles, package});
}

void styles_free(struct styles *styles)
{
    string_set_free(&styles->custom_ids);
    strings_free(&styles->custom_codes);
    buffer_free(&styles->id_of_style);
}

sd_str style_code(const struct styles *styles, size_t style)
{
    size_t id = 0;
    if (style < styles->id_of_style.size / sizeof id)
        id = ((const size_t *)styles->id_of_style.data)[style];
    size_t custom = string_set_find(&styles->custom_ids, (sd_str){(char *)&id, sizeof id});
    if (custom != NOT_FOUND)
        return strings_at(&styles->custom_codes, custom);
    for (size_t i = 0; i < COUNT_OF(built_in) && id >= built_in[i].first; i++)
        if (id <= built_in[i].last)
            return sd_cstr(built_in[i].code);
    return sd_cstr("");
}
