#include <config.h>

#include <math.h>
#include <stdio.h>

#include "base/message.h"
#include "base/text.h"
#include "commands/job.h"
#include "output/diagram.h"
#include "output/terminal.h"

static const struct kind {
    const char *verb, *noun;
    char mark;
    const char *colour;
} kinds[] = {
    [SD_EDIT_DELETE] = {"delete", "deletion", 'D', COLOUR_RED},
    [SD_EDIT_INSERT] = {"insert", "insertion", 'I', COLOUR_GREEN},
    [SD_EDIT_SUBSTITUTE] = {"substitute", "substitution", 'S', COLOUR_YELLOW},
    [SD_EDIT_TRANSPOSE] = {"transpose", "transposition", 'T', COLOUR_CYAN},
};

struct alignment {
    struct strings symbols[SIDES]; /* as they are compared, after `ignore` */
    sd_script *script;
    bool is_of_words;
};

static int keep_symbol(void *symbols, sd_str symbol, sd_span origin)
{
    (void)origin;
    return !strings_append(symbols, symbol);
}

static bool write_symbols(struct writer *writer, const struct alignment *alignment, int side,
                          size_t first, size_t count)
{
    struct buffer text = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        sd_str symbol = strings_at(&alignment->symbols[side], first + i);
        ok = buffer_append(&text, " ", i > 0 && alignment->is_of_words) &&
             buffer_append(&text, symbol.data, symbol.size);
    }
    writer_text(writer, count ? buffer_text(&text) : MISSING);
    buffer_free(&text);
    return ok;
}

static bool write_table(struct writer *writer, const struct alignment *alignment)
{
    writer_names(writer, "edit a_position b_position a b cost");
    bool ok = writer_end_header(writer);
    for (size_t i = 0; ok && i < alignment->script->count; i++) {
        const sd_edit *edit = &alignment->script->edits[i];
        sd_edit_size size = alignment->script->sizes[i];
        writer_text(writer, sd_cstr(kinds[edit->kind].verb));
        writer_count(writer, edit->a_position + 1);
        writer_count(writer, edit->b_position + 1);
        ok = write_symbols(writer, alignment, LEFT, edit->a_position, size.a) &&
             write_symbols(writer, alignment, RIGHT, edit->b_position, size.b);
        writer_number(writer, edit->cost);
        ok = writer_end_row(writer) && ok;
    }
    return ok;
}

/* Draws the columns of one step, and moves `next` past its symbols. The last ones of both strings
 * stand together, since a transposition ends with them. */
static bool draw_step(struct diagram *diagram, const struct alignment *alignment,
                      const struct kind *kind, sd_edit_size size, size_t next[SIDES])
{
    size_t symbols[SIDES] = {size.a, size.b}, columns = size.a > size.b ? size.a : size.b;
    bool ok = true;
    for (size_t i = 0; ok && i < columns; i++) {
        sd_str pair[SIDES] = {MISSING, MISSING};
        for (int side = LEFT; side < SIDES; side++)
            if (i + 1 < symbols[side] || (i + 1 == columns && symbols[side] > 0))
                pair[side] = strings_at(&alignment->symbols[side], next[side]++);
        ok = diagram_add(diagram, pair[LEFT], pair[RIGHT], kind->mark, kind->colour);
    }
    return ok;
}

static bool draw(struct writer *writer, const struct alignment *alignment)
{
    static const struct kind equal = {.mark = ' '};
    const sd_script *script = alignment->script;
    struct diagram diagram;
    diagram_start(&diagram, &writer->sink, writer->style.colour, alignment->is_of_words);
    size_t next[SIDES] = {0};
    bool ok = true;
    for (size_t i = 0; ok && i <= script->count; i++) {
        bool is_edit = i < script->count;
        size_t until = is_edit ? script->edits[i].a_position : alignment->symbols[LEFT].count;
        while (ok && next[LEFT] < until)
            ok = draw_step(&diagram, alignment, &equal, (sd_edit_size){1, 1}, next);
        if (ok && is_edit)
            ok = draw_step(&diagram, alignment, &kinds[script->edits[i].kind], script->sizes[i],
                           next);
    }
    diagram_finish(&diagram);
    return ok;
}

static void write_totals(struct writer *writer, const sd_script *script)
{
    size_t counts[COUNT_OF(kinds)] = {0};
    for (size_t i = 0; i < script->count; i++)
        counts[script->edits[i].kind]++;
    sink_print(&writer->sink, "distance ");
    writer_bare_number(writer, script->distance);
    const char *before = ", from B to A: ";
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        if (counts[i] == 0)
            continue;
        char text[80];
        snprintf(text, sizeof text, "%s%zu %s%s", before, counts[i], kinds[i].noun,
                 plural(counts[i]));
        sink_print(&writer->sink, text);
        before = ", ";
    }
    sink_put(&writer->sink, '\n');
}

static bool align(struct job *job, struct alignment *alignment)
{
    sd_str a, b;
    if (!job_string(job, 0, "A", &a) || !job_string(job, 1, "B", &b) ||
        !library_ok(sd_edit_script(&job->options, a, b, &alignment->script)) ||
        !library_ok(sd_split(&job->options, a, keep_symbol, &alignment->symbols[LEFT])) ||
        !library_ok(sd_split(&job->options, b, keep_symbol, &alignment->symbols[RIGHT])))
        return false;
    if (!isfinite(alignment->script->distance))
        return fail(
            "the distance is above the bound, so no edits are shown; raise max= or drop it");
    if (job->arguments.has_format)
        return write_table(&job->writer, alignment);
    if (!draw(&job->writer, alignment))
        return false;
    write_totals(&job->writer, alignment->script);
    return true;
}

bool run_align(struct job *job)
{
    struct alignment alignment = {.is_of_words = job->options.unit == SD_UNIT_WORD};
    bool ok = align(job, &alignment);
    sd_script_free(alignment.script);
    for (int side = LEFT; side < SIDES; side++)
        strings_free(&alignment.symbols[side]);
    return ok;
}
