/* A batch of queries at one partition, and what becomes of a record there that may match. */
#ifndef SD_RECORDS_VISIT_H
#define SD_RECORDS_VISIT_H

#include "records/measure.h"

/* Some right records of one block, and perhaps an index of one of their fields, the driver. */
typedef struct sd_partition {
    size_t first, count, stride; /* it has every stride-th record, from the first on */
    size_t driver;
    size_t second;           /* the other field that rules out most, or SD_NO_FIELD */
    sd_index *index;         /* or NULL, and then every record is measured */
    const uint32_t *records; /* NULL, or its records in ascending order, in place of the stride */
} sd_partition;

/* The queries: the rows of an sd_rows, as left records. */
typedef struct sd_asking {
    const sd_records *records;
    const uint32_t *record_of; /* by query; NULL if each is the record of its number */
    const sd_str *texts;       /* by query, of the driver */
    sd_selection selection;    /* with no bounds of its own */
    bool gets_rows; /* a match is a row of the right table, and not a position in the partition */
} sd_asking;

typedef struct sd_visit {
    const sd_asking *asking;
    const sd_partition *partition;
    sd_worker *worker;
    uint64_t tried; /* records, one by one */
} sd_visit;

SD_INLINE size_t sd_record_at(const sd_partition *partition, size_t position)
{
    return partition->records ? partition->records[position]
                              : partition->first + position * partition->stride;
}

SD_INLINE const sd_value *sd_values_at(const sd_visit *visit, size_t position)
{
    return sd_values_of(visit->asking->records, SD_RIGHT, sd_record_at(visit->partition, position));
}

SD_INLINE size_t sd_record_asked(const sd_asking *asking, const sd_collector *found)
{
    return asking->record_of ? asking->record_of[found->row] : found->row;
}

SD_INLINE const sd_value *sd_values_asked(const sd_visit *visit, const sd_collector *found)
{
    return sd_values_of(visit->asking->records, SD_LEFT, sd_record_asked(visit->asking, found));
}

/* For records whose driver has this score; without an index, zeros. */
SD_INLINE sd_measuring sd_measuring_after(const sd_visit *visit, sd_score driver)
{
    return (sd_measuring){visit->asking->records, visit->asking->selection.by_similarity,
                          visit->partition->index ? visit->partition->driver : SD_NO_FIELD, driver,
                          visit->worker};
}

/* Collects it if it matches. False: the worker has failed, or is to stop. */
SD_INLINE bool sd_try_record(sd_visit *visit, const sd_measuring *how, sd_collector *found,
                             uint32_t position)
{
    enum { NANOSECONDS_A_GLANCE = 15 };
    const sd_asking *asking = visit->asking;
    sd_score score;
    visit->tried++;
    if (position >= found->first_position &&
        sd_measure_records(how, sd_values_asked(visit, found), sd_values_at(visit, position),
                           found->bound, &score)) {
        sd_positions matched = asking->gets_rows
                                   ? sd_rows_of(&asking->records->lists[SD_RIGHT],
                                                sd_record_at(visit->partition, position))
                                   : (sd_positions){&position, 1};
        visit->worker->arena.failed |=
            !sd_collect(found, &asking->selection, matched, score.key, score.distance);
    }
    return sd_spend(visit->worker, NANOSECONDS_A_GLANCE);
}

#endif
