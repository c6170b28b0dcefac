#include <config.h>

#include "input/input.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "base/text.h"

bool pick_add_column(struct pick *pick, const struct table *table, size_t column)
{
    sd_str name = strings_at(&table->names, column);
    return buffer_append(&pick->name, "+", pick_width(pick) > 0) &&
           buffer_append(&pick->name, name.data, name.size) &&
           buffer_append(&pick->parts, &column, sizeof column);
}

void pick_free(struct pick *pick)
{
    buffer_free(&pick->parts);
    buffer_free(&pick->name);
    free(pick->values);
    strings_free(&pick->joined);
    strings_free(&pick->numbers);
}

bool picks_use_column(const struct pick *picks, size_t count, size_t column)
{
    for (size_t i = 0; i < count; i++)
        for (size_t part = 0; part < pick_width(&picks[i]); part++)
            if (pick_column(&picks[i], part) == column)
                return true;
    return false;
}

const struct input *input_file_of(const struct input *input, size_t row)
{
    size_t first = 0, end = input->file_count;
    while (first + 1 < end) {
        size_t middle = first + (end - first) / 2;
        *(input->files[middle].start <= row ? &first : &end) = middle;
    }
    return input->files ? &input->files[first] : input;
}

static bool starts_with_method(const char *spec)
{
    char name[64];
    snprintf(name, sizeof name, "%.*s", SHOWN(text_trim((sd_str){spec, strcspn(spec, ":")})));
    return sd_method_find(name) != NULL;
}

size_t likely_name_size(const struct source *source, const char *typed)
{
    for (const char *at = strchr(typed, '='); at && source->takes_specs; at = strchr(at + 1, '='))
        if (starts_with_method(at + 1))
            return (size_t)(at - typed);
    return strlen(typed);
}

static bool name_first_column(struct input *input)
{
    const char *typed = input->source.columns[0];
    if (input->source.column_count == 0)
        return true;
    input->first_name = strndup(typed, likely_name_size(&input->source, typed));
    input->source.column = input->first_name;
    return input->first_name || fail_memory();
}

bool input_read(struct input *input, const char *path)
{
    if (!name_first_column(input))
        return false;
    bool is_standard = strcmp(path, "-") == 0;
    input->source.name = is_standard ? "standard input" : path;
    FILE *file = is_standard ? stdin : fopen(path, "rb");
    if (!file)
        return fail("cannot open %s: %s", path, strerror(errno));
    bool ok = table_read(&input->table, &input->source, file);
    if (!is_standard)
        fclose(file);
    if (input->table.sheet_label)
        input->source.name = input->table.sheet_label;
    return ok;
}

static void free_own_parts(struct input *input)
{
    table_free(&input->table);
    for (size_t i = 0; i < COUNT_OF(input->picks); i++)
        pick_free(&input->picks[i]);
    for (size_t i = 0; i < COUNT_OF(input->blocks); i++)
        pick_free(&input->blocks[i]);
    free(input->first_name);
}

void inputs_free(struct input *inputs, size_t count)
{
    for (size_t i = 0; i < count; i++)
        free_own_parts(&inputs[i]);
    free(inputs);
}

void input_free(struct input *input)
{
    free_own_parts(input);
    inputs_free(input->files, input->file_count);
    *input = (struct input){0};
}
