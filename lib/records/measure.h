/* Two records, field by field. */
#ifndef SD_RECORDS_MEASURE_H
#define SD_RECORDS_MEASURE_H

#include "records/records.h"

#define SD_NO_FIELD SIZE_MAX

/* Sums over the fields. The key is the distance, or 1 less the similarity. */
typedef struct sd_score {
    double key, distance;
} sd_score;

typedef struct sd_measuring {
    const sd_records *records;
    bool by_similarity;
    size_t driver;  /* a field that is measured already, or SD_NO_FIELD */
    sd_score known; /* its score, or zeros */
    sd_worker *worker;
} sd_measuring;

/* Whether every field is within its bounds, and the key within `bound`. The sums are the same
 * whichever field drives. False also once the worker has failed. */
bool sd_measure_records(const sd_measuring *how, const sd_value *a, const sd_value *b, double bound,
                        sd_score *out);

/* Whether one field is within its own bounds. */
bool sd_field_matches(const sd_measuring *how, size_t field, const sd_value *a, const sd_value *b);

/* The most steps that a field may have beside the driver, for values of up to these lengths. */
double sd_steps_left(const sd_measuring *how, size_t field, double bound, size_t a, size_t b);

#endif
