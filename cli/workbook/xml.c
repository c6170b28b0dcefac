#include <config.h>

#include "workbook/xml.h"

#include <stdlib.h>

#include <expat.h>

#include "base/buffer.h"

enum { MOST_DEPTH = 16, SKIPPED = -1, PARSER_MIB = 16 };

/* Expat keeps a whole tag, every open element and every name that it has met. One cap on its memory
 * bounds all three, and the time that it spends on scanning a long tag again. */
static size_t parser_bytes;
static bool parser_is_full;

union block_head {
    size_t size;
    max_align_t alignment;
};

static void *capped_realloc(void *block, size_t size)
{
    union block_head *head = block ? (union block_head *)block - 1 : NULL;
    size_t others = parser_bytes - (head ? head->size : 0);
    parser_is_full = size > ((size_t)PARSER_MIB << 20) - others;
    head = parser_is_full ? NULL : realloc(head, sizeof *head + size);
    if (!head)
        return NULL;
    head->size = size;
    parser_bytes = others + size;
    return head + 1;
}

static void *capped_malloc(size_t size)
{
    return capped_realloc(NULL, size);
}

static void capped_free(void *block)
{
    union block_head *head = block ? (union block_head *)block - 1 : NULL;
    parser_bytes -= head ? head->size : 0;
    free(head);
}

struct parse {
    XML_Parser expat;
    const struct package *package;
    const char *path;
    const struct xml_reader *reader;
    void *user;
    int open[MOST_DEPTH]; /* from the document to the innermost element that has a rule */
    size_t depth, skipped_depth;
    struct buffer text;
    bool ok;
};

static const char *local_name(const char *name)
{
    for (const char *next = name; *next; next++)
        if (*next == ':')
            return next + 1;
    return name;
}

static bool is_named(const char *name, const char *wanted)
{
    return *name == *wanted && strcmp(name, wanted) == 0;
}

const char *xml_attribute(const char **attributes, const char *name)
{
    for (; *attributes; attributes += 2)
        if (is_named(local_name(*attributes), name) && strncmp(*attributes, "xmlns:", 6) != 0)
            return attributes[1];
    return "";
}

bool xml_is_true(const char *value)
{
    return strcmp(value, "1") == 0 || strcmp(value, "true") == 0;
}

static void stop_unless(struct parse *parse, bool ok)
{
    parse->ok = ok;
    if (!ok)
        XML_StopParser(parse->expat, XML_FALSE);
}

/* What a program offers in two forms is read in the plain one, as if it stood in the parent. */
static int element_for(const struct parse *parse, const char *name)
{
    int parent = parse->open[parse->depth];
    if (parse->depth + 1 == MOST_DEPTH)
        return SKIPPED;
    for (const struct xml_rule *rule = parse->reader->rules; rule->name; rule++)
        if (rule->parent == parent && is_named(name, rule->name))
            return rule->element;
    bool is_wrapper = is_named(name, "AlternateContent") || is_named(name, "Fallback");
    return is_wrapper && parent != XML_DOCUMENT ? parent : SKIPPED;
}

static void XMLCALL on_start(void *user, const char *name, const char **attributes)
{
    struct parse *parse = user;
    if (!parse->ok)
        return;
    int element = parse->skipped_depth ? SKIPPED : element_for(parse, local_name(name));
    if (element == SKIPPED) {
        parse->skipped_depth++;
        if (parse->depth == 0)
            stop_unless(parse, fail_damaged(parse->package, "%s starts with <%.40s>, not <%s>",
                                            parse->path, name, parse->reader->rules->name));
        return;
    }
    bool is_wrapper = element == parse->open[parse->depth];
    parse->open[++parse->depth] = element;
    parse->text.size = 0;
    if (!is_wrapper && parse->reader->start)
        stop_unless(parse, parse->reader->start(parse->user, element, attributes));
}

static void XMLCALL on_end(void *user, const char *name)
{
    (void)name;
    struct parse *parse = user;
    if (!parse->ok)
        return;
    if (parse->skipped_depth > 0) {
        parse->skipped_depth--;
        return;
    }
    int element = parse->open[parse->depth--];
    size_t size = parse->text.size;
    if (element != parse->open[parse->depth] && parse->reader->end)
        stop_unless(parse,
                    buffer_append(&parse->text, "", 1) &&
                        parse->reader->end(parse->user, element, (sd_str){parse->text.data, size}));
    parse->text.size = 0;
}

static void XMLCALL on_text(void *user, const char *text, int size)
{
    struct parse *parse = user;
    if (parse->ok && parse->skipped_depth == 0 && parse->reader->end)
        stop_unless(parse, buffer_append(&parse->text, text, (size_t)size));
}

/* OOXML forbids it, and without it there is no entity to expand or to fetch. */
static void XMLCALL on_doctype(void *user, const char *name, const char *system_id,
                               const char *public_id, int has_subset)
{
    (void)name, (void)system_id, (void)public_id, (void)has_subset;
    struct parse *parse = user;
    stop_unless(parse, fail_damaged(parse->package, "%s has a DOCTYPE, which no workbook may have",
                                    parse->path));
}

static bool parse_piece(void *user, sd_str piece)
{
    struct parse *parse = user;
    if (XML_Parse(parse->expat, piece.data, (int)piece.size, piece.size == 0) == XML_STATUS_OK ||
        !parse->ok)
        return parse->ok;
    enum XML_Error error = XML_GetErrorCode(parse->expat);
    if (parser_is_full)
        return fail_damaged(parse->package, "the tags of %s are too long or too deep to fit %d MiB",
                            parse->path, PARSER_MIB);
    if (error == XML_ERROR_NO_MEMORY)
        return fail_memory();
    return fail_damaged(parse->package, "%s is not valid XML: %s", parse->path,
                        XML_ErrorString(error));
}

bool xml_read(struct package *package, const char *path, const struct xml_reader *reader,
              void *user)
{
    static const XML_Memory_Handling_Suite capped = {capped_malloc, capped_realloc, capped_free};
    struct parse parse = {.expat = XML_ParserCreate_MM(NULL, &capped, NULL),
                          .package = package,
                          .path = path,
                          .reader = reader,
                          .user = user,
                          .ok = true};
    if (!parse.expat)
        return fail_memory();
    XML_SetUserData(parse.expat, &parse);
    XML_SetElementHandler(parse.expat, on_start, on_end);
    XML_SetCharacterDataHandler(parse.expat, on_text);
    XML_SetStartDoctypeDeclHandler(parse.expat, on_doctype);
    bool ok = package_read(package, path, parse_piece, &parse);
    XML_ParserFree(parse.expat);
    buffer_free(&parse.text);
    return ok;
}
