#include <config.h>

#include "base/message.h"
#include "base/text.h"
#include "commands/problems.h"
#include "output/npy.h"

struct matrix {
    struct writer *writer;
    const struct input *rows, *columns;
    sd_cell cell;
};

static int write_binary_block(void *user, size_t first_row, size_t rows, const void *cells)
{
    (void)first_row;
    struct matrix *matrix = user;
    struct sink *sink = &matrix->writer->sink;
    sink_write(sink, cells, rows * matrix->columns->table.rows * sd_cell_size(matrix->cell));
    return sink->failed;
}

static int write_text_block(void *user, size_t first_row, size_t rows, const void *cells)
{
    struct matrix *matrix = user;
    size_t width = matrix->columns->table.rows;
    for (size_t row = 0; row < rows; row++) {
        writer_text(matrix->writer, input_label(matrix->rows, first_row + row));
        writer_numbers(matrix->writer, (const double *)cells + row * width, width);
        if (!writer_end_row(matrix->writer))
            return 1;
    }
    return 0;
}

/* The columns' values label them as they are, even where two are equal. */
static bool write_text_header(const struct matrix *matrix)
{
    struct writer *writer = matrix->writer;
    if (writer->style.format == OUTPUT_JSONL) {
        writer_names(writer,
                     matrix->cell == SD_DISTANCE_DOUBLE ? "value distances" : "value similarities");
        return writer_end_header(writer);
    }
    writer_text(writer, MISSING);
    for (size_t column = 0; column < matrix->columns->table.rows; column++)
        writer_text(writer, input_label(matrix->columns, column));
    return writer_end_row(writer);
}

static bool choose_cell(const struct arguments *arguments, sd_cell *cell)
{
    *cell = (sd_cell)arguments->type;
    if (!arguments->similarity)
        return true;
    if (*cell != SD_DISTANCE_DOUBLE && *cell != SD_DISTANCE_FLOAT)
        return fail_usage("a similarity is a fraction, so --type must be float64 or float32");
    *cell = *cell == SD_DISTANCE_DOUBLE ? SD_SIMILARITY_DOUBLE : SD_SIMILARITY_FLOAT;
    return true;
}

bool run_matrix(struct job *job)
{
    struct matrix matrix = {&job->writer, &job->inputs[LEFT],
                            &job->inputs[job->arguments.operand_count - 1], SD_DISTANCE_DOUBLE};
    bool is_binary = job->writer.style.format == OUTPUT_NPY;
    if (is_binary && job->writer.sink.is_terminal)
        return fail_usage(".npy is binary, and not for a terminal; give -o FILE");
    if (!choose_cell(&job->arguments, &matrix.cell) || !job_read_operands(job))
        return false;
    size_t height = matrix.rows->table.rows, width = matrix.columns->table.rows;
    summary_append("%zu row%s by %zu column%s", height, plural(height), width, plural(width));
    if (is_binary)
        npy_write_header(&job->writer.sink, matrix.cell, height, width);
    else if (!write_text_header(&matrix))
        return false;
    /* The library delivers no rows without cells, but each still has its label. */
    if (width == 0 && !is_binary)
        return write_text_block(&matrix, 0, height, &(double){0}) == 0;
    return pairs_ok(job,
                    sd_matrix_blocks(&job->options, matrix.rows->picks->values, height,
                                     matrix.columns->picks->values, width, matrix.cell, 0,
                                     is_binary ? write_binary_block : write_text_block, &matrix));
}
