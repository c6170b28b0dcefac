/* Where a cell is on a sheet, as in B7. */
#ifndef CLI_ADDRESS_H
#define CLI_ADDRESS_H

#include <stdbool.h>
#include <stddef.h>

enum { MAX_SHEET_ROWS = 1 << 20, MAX_SHEET_COLUMNS = 1 << 14 };

/* Both count from 1. */
struct address {
    size_t row, column;
};

/* From the top left to the bottom right. */
struct cell_range {
    struct address first, last;
};

struct address_name {
    char text[40];
};

struct address_name address_name(struct address address);

/* The address may lie outside a sheet. */
bool parse_address(const char *name, struct address *address);

/* As in B7:C9. */
bool parse_range(const char *name, struct cell_range *range);

#endif
