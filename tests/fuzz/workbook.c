/* The tool's reader of workbooks. Two bytes choose the options. The rest is the contents of the
 * parts, parted by |, which are packed here so that their checksums are right. What follows the
 * last part then damages the archive. */
#include <stdio.h>

#include <zip.h>

#include "base/buffer.h"
#include "base/text.h"
#include "tables.h"

/* The input goes between `before` and `after`. Where it has nothing, `usual` does. */
static const struct part {
    const char *path, *before, *usual, *after;
} parts[] = {
    {"xl/a.xml", "<worksheet><sheetData>", "", "</sheetData></worksheet>"},
    {"xl/strings.xml", "<sst>", "<si><t>name</t></si>", "</sst>"},
    {"xl/styles.xml", "<styleSheet>", "<cellXfs><xf/><xf numFmtId='22'/></cellXfs>",
     "</styleSheet>"},
    {"xl/book.xml", "<workbook>", "<sheets><sheet name='A' r:id='a'/></sheets>", "</workbook>"},
    {"xl/_rels/book.xml.rels", "<Relationships>", "",
     "<Relationship Id='a' Type='worksheet' Target='a.xml'/>"
     "<Relationship Id='t' Type='sharedStrings' Target='strings.xml'/>"
     "<Relationship Id='s' Type='styles' Target='styles.xml'/></Relationships>"},
    {"_rels/.rels", "",
     "<Relationships><Relationship Type='officeDocument' Target='xl/book.xml'/></Relationships>",
     ""},
};

static void add_part(zip_t *zip, const struct part *part, sd_str *input, bool deflates)
{
    const char *end = memchr(input->data, '|', input->size);
    sd_str given = {input->data, end ? (size_t)(end - input->data) : input->size};
    *input = text_from(*input, given.size + (end != NULL));
    given = given.size ? given : sd_cstr(part->usual);
    struct buffer xml = {0};
    require(buffer_print(&xml, part->before) && buffer_append(&xml, given.data, given.size) &&
            buffer_print(&xml, part->after));
    zip_int64_t index =
        zip_file_add(zip, part->path, zip_source_buffer(zip, xml.data, xml.size, true), 0);
    require(index >= 0);
    require(zip_set_file_compression(zip, (zip_uint64_t)index,
                                     deflates ? ZIP_CM_DEFLATE : ZIP_CM_STORE, 0) == 0);
    require(zip_file_set_mtime(zip, (zip_uint64_t)index, 0, 0) == 0);
}

static void pack(sd_str *input, bool deflates, struct buffer *file)
{
    zip_source_t *memory = zip_source_buffer_create(NULL, 0, false, NULL);
    zip_t *zip = zip_open_from_source(memory, ZIP_TRUNCATE, NULL);
    require(zip);
    zip_source_keep(memory);
    for (size_t i = 0; i < COUNT(parts); i++)
        add_part(zip, &parts[i], input, deflates && i == 0);
    zip_stat_t status;
    require(zip_close(zip) == 0 && zip_source_stat(memory, &status) == 0 &&
            zip_source_open(memory) == 0 && buffer_reserve(file, status.size));
    file->size = (size_t)zip_source_read(memory, file->data, status.size);
    zip_source_close(memory);
    zip_source_free(memory);
}

void try_input(sd_str input)
{
    static const char *const sheets[] = {NULL, NULL, "a", "2"};
    unsigned choices = take_byte(&input);
    struct source source = {.name = "a.xlsx",
                            .side = "",
                            .sheet = sheets[choices & 3],
                            .format = choices & 4 ? INPUT_LIST : INPUT_AUTO};
    choose_rows(&source, take_byte(&input));
    struct buffer file = {0};
    pack(&input, choices & 8, &file);
    while (input.size >= 3) {
        size_t place = take_byte(&input) << 8;
        place += take_byte(&input);
        ((unsigned char *)file.data)[place % file.size] = (unsigned char)take_byte(&input);
    }
    check_file(&source, buffer_text(&file));
    buffer_free(&file);
}
