/* A block is the rows that agree in the columns without options, and in all featureless values. */
#ifndef SD_RECORDS_BLOCKS_H
#define SD_RECORDS_BLOCKS_H

#include "records/tables.h"

#define SD_NO_BLOCK UINT32_MAX

/* Numbers the blocks from 0, and gives each row's. That is SD_NO_BLOCK if the row has a blank
 * value, or a block that the left table lacks, unless the blocks are kept. */
sd_status sd_number_blocks(sd_tables *tables, uint32_t *block_of[SD_SIDES], size_t *count);

#endif
