/* What a spreadsheet makes of a value when it opens a file and saves it again. */
#ifndef SD_LINK_SPREADSHEET_H
#define SD_LINK_SPREADSHEET_H

#include "core/memory.h"
#include "values/parser.h"

enum { SD_MOST_PARTS = 8 };

typedef struct sd_label_spelling {
    uint64_t hash;       /* of its text without style */
    uint64_t ascii_hash; /* of the letters and digits of ASCII in it */
    bool is_ascii, is_flag, is_error;
    bool is_misread; /* it shows that it was read or saved in the wrong encoding */
    bool is_soft; /* a spreadsheet may take it for a number or a date. Only then is the rest set */
    bool is_number, is_date, is_moment; /* a moment has a month's name or a time of day */
    sd_quantity numbers[2], dates[2];   /* by each convention */
    double rounding;                    /* the most that it may have lost as a number */
    uint8_t parts[SD_MOST_PARTS];       /* its months, and the last two digits of its numbers */
    size_t part_count;                  /* 0 if it has anything else */
} sd_label_spelling;

/* It takes from the arena, and gives back. */
sd_status sd_read_spelling(sd_str text, sd_source source, sd_arena *arena, sd_label_spelling *out);

bool sd_may_become(const sd_label_spelling *original, const sd_label_spelling *saved);

/* A looser test, for changes that leave too little of the value to tell it from others. */
bool sd_may_be_garbled_to(const sd_label_spelling *original, const sd_label_spelling *saved);

#endif
