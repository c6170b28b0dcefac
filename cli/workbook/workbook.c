/* Picks the sheet, and says which it is. */
#include <config.h>

#include "workbook/workbook.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/names.h"
#include "base/suggest.h"
#include "workbook/shared_strings.h"
#include "workbook/sheet.h"

enum { MOST_SHEETS_LISTED = 20, LIST_SIZE = 2048 };

struct sheet_list {
    char text[LIST_SIZE];
};

static struct sheet_list list_sheets(const struct book *book)
{
    struct sheet_list list = {""};
    size_t count = book->sheet_names.count;
    for (size_t sheet = 0; sheet < count && sheet <= MOST_SHEETS_LISTED; sheet++) {
        size_t size = strlen(list.text);
        sd_str name = strings_at(&book->sheet_names, sheet);
        const char *remark = sheet_is_hidden(book, sheet) ? " (hidden)" : "";
        if (sheet == MOST_SHEETS_LISTED)
            snprintf(list.text + size, LIST_SIZE - size, " and %zu more", count - sheet);
        else
            snprintf(list.text + size, LIST_SIZE - size, "%s'%.*s'%s", sheet ? ", " : "",
                     SHOWN(name), sheet_has_cells(book, sheet) ? remark : " (no cells)");
    }
    return list;
}

static bool fail_unknown_sheet(const struct book *book, const struct source *source)
{
    struct suggestion suggestion = {.typed = sd_cstr(source->sheet)};
    for (size_t sheet = 0; sheet < book->sheet_names.count; sheet++)
        suggestion_offer(&suggestion, strings_at(&book->sheet_names, sheet));
    fail_usage("%s has no sheet '%s'", source->name, source->sheet);
    failure_append(suggestion_append(&suggestion, "") ? " It has " : "; it has ");
    failure_append("%s", list_sheets(book).text);
    if (source->sheet_is_shared)
        failure_append(" (--%ssheet applies to this file alone)", pick_prefix(source));
    return false;
}

/* Sets *found, to NOT_FOUND if no sheet has this name in any letter case and spacing. */
static bool find_name(const struct strings *names, sd_str name, size_t *found)
{
    struct buffer wanted = {0}, folded = {0};
    bool ok = fold_name(name, &wanted);
    *found = NOT_FOUND;
    for (size_t sheet = 0; ok && sheet < names->count; sheet++) {
        ok = fold_name(strings_at(names, sheet), &folded);
        bool is_alike = ok && text_equal(buffer_text(&folded), buffer_text(&wanted));
        if (is_alike && (*found == NOT_FOUND || text_equal(strings_at(names, sheet), name)))
            *found = sheet;
    }
    buffer_free(&wanted);
    buffer_free(&folded);
    return ok;
}

/* Whoever counts the tabs on the screen would get to another sheet. */
static void warn_of_hidden_tabs(const struct book *book, size_t sheet)
{
    sd_str name = strings_at(&book->sheet_names, sheet);
    for (size_t other = 0; other <= sheet; other++) {
        if (sheet_is_hidden(book, other)) {
            warning("%s: sheet %zu is '%.*s', since hidden sheets count too", book->package.name,
                    sheet + 1, SHOWN(name));
            return;
        }
    }
}

/* A name comes before a number, so that a sheet named 2024 can be picked. */
static bool find_sheet(const struct book *book, const struct source *source, size_t *sheet)
{
    size_t number = 0;
    bool is_position =
        parse_count(source->sheet, &number) && number >= 1 && number <= book->sheet_names.count;
    if (!find_name(&book->sheet_names, sd_cstr(source->sheet), sheet))
        return false;
    if (*sheet == NOT_FOUND) {
        if (!is_position)
            return fail_unknown_sheet(book, source);
        *sheet = number - 1;
        warn_of_hidden_tabs(book, *sheet);
    } else if (is_position && *sheet != number - 1) {
        warning("%s: '%s' picks the sheet of that name, which is sheet %zu", source->name,
                source->sheet, *sheet + 1);
    }
    return sheet_has_cells(book, *sheet) ||
           fail_usage("%s: the sheet '%s' is a chart or the like, and has no cells; it has %s",
                      source->name, source->sheet, list_sheets(book).text);
}

static bool read_common_parts(struct sheet_context *context)
{
    struct package *package = &context->book.package;
    const char *styles = linked_path(&context->book.links, "styles");
    const char *strings = linked_path(&context->book.links, "sharedStrings");
    /* Some writers name the shared strings even where they have none. A cell that needs one fails.
     */
    return (!styles || styles_read(&context->styles, package, styles)) &&
           (!strings || !package_has(package, strings) ||
            shared_strings_read(&context->shared_strings, package, strings));
}

struct result {
    struct grid *grid;
    char **label;
    bool is_empty;
};

static bool read_labelled(struct sheet_context *context, struct source source, size_t sheet,
                          struct result *result)
{
    const struct strings *names = &context->book.sheet_names;
    sd_str name = strings_at(names, sheet);
    struct buffer label = {0};
    bool ok = buffer_print(&label, source.name) &&
              (names->count == 1 ||
               (buffer_print(&label, "[") && buffer_append(&label, name.data, name.size) &&
                buffer_print(&label, "]"))) &&
              buffer_append(&label, "", 1);
    free(*result->label);
    source.name = *result->label = label.data;
    return ok && sheet_read(result->grid, &source, context, sheet, &result->is_empty);
}

static bool read_first_filled(struct sheet_context *context, const struct source *source,
                              struct result *result)
{
    const struct book *book = &context->book;
    size_t count = book->sheet_names.count, taken = NOT_FOUND;
    for (size_t sheet = 0; result->is_empty && sheet < count; sheet++) {
        if (sheet_is_hidden(book, sheet) || !sheet_has_cells(book, sheet))
            continue;
        taken = sheet;
        if (!read_labelled(context, *source, sheet, result))
            return false;
    }
    if (taken == NOT_FOUND)
        return fail_usage("%s shows no sheet with cells; pick one with --%ssheet: %s", source->name,
                          pick_prefix(source), list_sheets(book).text);
    sd_str name = strings_at(&book->sheet_names, taken);
    if (count > 1)
        warning("%s has %zu sheets, and '%.*s' is read; --%ssheet picks one of %s", source->name,
                count, SHOWN(name), pick_prefix(source), list_sheets(book).text);
    return true;
}

bool grid_from_workbook(struct grid *grid, const struct source *source, sd_str bytes, char **label)
{
    struct sheet_context context = {0};
    struct result result = {grid, label, true};
    size_t sheet = NOT_FOUND;
    bool ok = book_open(&context.book, source->name, bytes) &&
              (!source->sheet || find_sheet(&context.book, source, &sheet)) &&
              read_common_parts(&context) &&
              (source->sheet ? read_labelled(&context, *source, sheet, &result)
                             : read_first_filled(&context, source, &result));
    book_close(&context.book);
    styles_free(&context.styles);
    strings_free(&context.shared_strings);
    return ok;
}
