#include "vectors.h"

#include "harness.h"

#include <stdio.h>
#include <string.h>

#ifndef VECTORS_DIRECTORY
#define VECTORS_DIRECTORY "tests/vectors"
#endif

static char *read_file(const char *file_name)
{
    char path[4096];
    (void)snprintf(path, sizeof path, "%s/%s", VECTORS_DIRECTORY, file_name);
    FILE *file = fopen(path, "rb");
    ck_assert_msg(file && fseek(file, 0, SEEK_END) == 0, "cannot read %s", path);
    size_t size = (size_t)ftell(file);
    char *text = test_array(size + 1, 1);
    rewind(file);
    ck_assert_uint_eq(fread(text, 1, size, file), size);
    (void)fclose(file);
    return text;
}

/* As strsep, which Windows lacks. */
static char *cut_off(char **rest, char separator)
{
    char *piece = *rest, *end = piece ? strchr(piece, separator) : NULL;
    if (end)
        *end++ = '\0';
    *rest = end;
    return piece;
}

vector_row *read_vectors(const char *file_name, size_t fields, size_t *count)
{
    char *rest = read_file(file_name);
    cut_off(&rest, '\n');
    *count = 0;
    for (const char *next = rest; next && *next; next++)
        *count += *next == '\n';

    vector_row *rows = test_array(*count, sizeof *rows);
    for (size_t i = 0; i < *count; i++) {
        char *line = cut_off(&rest, '\n');
        for (size_t field = 0; field < fields; field++)
            rows[i].fields[field] = cut_off(&line, '\t');
        if (line || !rows[i].fields[fields - 1])
            ck_abort_msg("line %zu of %s does not have %zu fields", i + 2, file_name, fields);
    }
    return rows;
}
