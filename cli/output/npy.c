#include <config.h>

#include "output/npy.h"

#include <stdio.h>

/* The magic string, the version, and the size of the description, which ends at byte 128. */
static const char preamble[] = {'\x93', 'N', 'U', 'M', 'P', 'Y', 1, 0, 118, 0};

const char *const npy_type_names[] = {"float64", "float32", "int32", "uint16", "uint8", NULL};

void npy_write_header(struct sink *sink, sd_cell cell, size_t rows, size_t columns)
{
    char order = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? '>' : '<';
    bool is_unsigned = cell == SD_DISTANCE_UINT16 || cell == SD_DISTANCE_UINT8;
    const char *kind = is_unsigned ? "u" : cell == SD_DISTANCE_INT32 ? "i" : "f";
    char description[128];
    int size = snprintf(description, sizeof description,
                        "{'descr': '%c%s%d', 'fortran_order': False, 'shape': (%zu, %zu), }", order,
                        kind, (int)sd_cell_size(cell), rows, columns);
    sink_write(sink, preamble, sizeof preamble);
    sink_print(sink, description);
    for (; size < preamble[8] - 1; size++)
        sink_put(sink, ' ');
    sink_put(sink, '\n');
}
