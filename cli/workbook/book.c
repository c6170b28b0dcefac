#include <config.h>

#include "workbook/book.h"

#include "base/text.h"
#include "workbook/escapes.h"
#include "workbook/xml.h"

enum { WORKBOOK = 1, WRITER, PROPERTIES, SHEETS, SHEET, CALCULATION };

struct tab {
    size_t link;
    bool is_hidden;
};

static bool add_sheet(struct book *book, const char **attributes)
{
    const char *state = xml_attribute(attributes, "state");
    sd_str escaped = sd_cstr(xml_attribute(attributes, "name"));
    struct tab tab = {string_set_find(&book->links.ids, sd_cstr(xml_attribute(attributes, "id"))),
                      strcmp(state, "hidden") == 0 || strcmp(state, "veryHidden") == 0};
    /* Excel lists the modules of old macros as hidden sheets that have no part. */
    if (tab.link == NOT_FOUND)
        return tab.is_hidden ||
               fail_damaged(&book->package, "no part holds the sheet '%.*s'", SHOWN(escaped));
    struct buffer name = {0};
    bool ok = append_unescaped(&name, escaped) && buffer_append(&book->tabs, &tab, sizeof tab) &&
              strings_append(&book->sheet_names, buffer_text(&name));
    buffer_free(&name);
    return ok;
}

static bool start_element(void *user, int element, const char **attributes)
{
    struct book *book = user;
    if (element == WRITER && book->calendar == CALENDAR_1900 &&
        strcmp(xml_attribute(attributes, "appName"), "Calc") == 0)
        book->calendar = CALENDAR_1899;
    if (element == PROPERTIES && xml_is_true(xml_attribute(attributes, "date1904")))
        book->calendar = CALENDAR_1904;
    if (element == CALCULATION)
        book->awaits_calculation = xml_is_true(xml_attribute(attributes, "fullCalcOnLoad"));
    return element != SHEET || add_sheet(book, attributes);
}

static bool fail_other_format(const struct package *package, const char *what)
{
    return fail("%s is %s; save the sheet as .xlsx or as CSV", package->name, what);
}

static bool read_main_part(struct book *book, const char *path)
{
    static const struct xml_rule rules[] = {{XML_DOCUMENT, WORKBOOK, "workbook"},
                                            {WORKBOOK, WRITER, "fileVersion"},
                                            {WORKBOOK, PROPERTIES, "workbookPr"},
                                            {WORKBOOK, SHEETS, "sheets"},
                                            {WORKBOOK, CALCULATION, "calcPr"},
                                            {SHEETS, SHEET, "sheet"},
                                            {0}};
    static const struct xml_reader reader = {rules, start_element, NULL};
    struct package *package = &book->package;
    if (!path || text_starts_with(sd_cstr(path), "word/") ||
        text_starts_with(sd_cstr(path), "ppt/"))
        return fail_other_format(package, "an Office document, but no workbook");
    if (has_extension(path, "bin"))
        return fail_other_format(package, "a binary .xlsb workbook, which is not read");
    return links_read(&book->links, package, path) && xml_read(package, path, &reader, book) &&
           (book->sheet_names.count > 0 || fail_damaged(package, "it has no sheet"));
}

bool book_open(struct book *book, const char *name, sd_str bytes)
{
    struct package *package = &book->package;
    if (!package_open(package, name, bytes))
        return false;
    if (package_has(package, "content.xml") && package_has(package, "mimetype"))
        return fail_other_format(package, "an OpenDocument file, such as .ods, which is not read");
    if (!package_has(package, "_rels/.rels") && !package_has(package, "[Content_Types].xml"))
        return fail("%s is a zip archive, but no .xlsx workbook; unpack it first, or save the "
                    "sheet as CSV",
                    name);
    struct links top = {0};
    bool ok =
        links_read(&top, package, "") && read_main_part(book, linked_path(&top, "officeDocument"));
    links_free(&top);
    return ok;
}

void book_close(struct book *book)
{
    package_close(&book->package);
    links_free(&book->links);
    strings_free(&book->sheet_names);
    buffer_free(&book->tabs);
}

static struct tab tab_of(const struct book *book, size_t sheet)
{
    return ((const struct tab *)book->tabs.data)[sheet];
}

bool sheet_is_hidden(const struct book *book, size_t sheet)
{
    return tab_of(book, sheet).is_hidden;
}

bool sheet_has_cells(const struct book *book, size_t sheet)
{
    return link_is(&book->links, tab_of(book, sheet).link, "worksheet");
}

const char *sheet_path(const struct book *book, size_t sheet)
{
    return link_path(&book->links, tab_of(book, sheet).link);
}
