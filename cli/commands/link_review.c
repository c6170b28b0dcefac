#include <config.h>

#include "commands/link_review.h"

static bool is_shown(const struct link_columns *columns, const sd_links *links, size_t pick)
{
    return is_compared(links, pick) || columns->items[pick].role == SD_ROLE_BLOCK;
}

static bool write_pair(struct job *job, const struct link_columns *columns, const sd_links *links,
                       sd_scored_pair pair)
{
    const struct input *left = &job->inputs[LEFT],
                       *right = &job->inputs[arguments_sides(&job->arguments) - 1];
    struct writer *writer = &job->review;
    writer_text(writer, MISSING);
    writer_number(writer, pair.score);
    writer_count(writer, pair.left + 1);
    writer_count(writer, pair.right + 1);
    for (size_t i = 0; i < columns->count; i++) {
        if (!is_shown(columns, links, i))
            continue;
        writer_text(writer, pick_value_shown(left, &left->picks[i], pair.left));
        writer_text(writer, pick_value_shown(right, &right->picks[i], pair.right));
    }
    return writer_end_row(writer);
}

bool write_review(struct job *job, const struct link_columns *columns, const sd_links *links)
{
    struct writer *writer = &job->review;
    writer_names(writer, "match score left_row right_row");
    for (size_t i = 0; i < columns->count; i++) {
        if (!is_shown(columns, links, i))
            continue;
        writer_name(writer, columns->names[LEFT][i], "_left");
        writer_name(writer, columns->names[RIGHT][i], "_right");
    }
    bool ok = writer_end_header(writer);
    for (size_t i = 0; ok && i < links->review_count; i++)
        ok = write_pair(job, columns, links, links->review[i]);
    return ok && writer_finish(writer) && sink_flush(&writer->sink);
}
