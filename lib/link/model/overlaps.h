/* Fields that say the same thing count once. A town and its postcode agree together in pairs that
 * are no match, and they differ together when someone has moved. */
#ifndef SD_LINK_OVERLAPS_H
#define SD_LINK_OVERLAPS_H

#include "link/model/model.h"

/* Adds a pair to the statistics, by the weights of its fields and its share in each class. */
void sd_count_overlaps(sd_statistics *statistics, size_t fields, const float *weights,
                       const double shares[SD_CLASSES]);

void sd_derive_overlaps(sd_model *model);

/* Until the next derivation, only the worst difference counts among the fields that do not
 * identify. Else columns of noise would hide the very matches that show them to be noise. */
void sd_count_differences_once(sd_model *model);

/* Takes from each weight the most that a stronger one of the same sign repeats. */
void sd_discount_overlaps(const sd_model *model, const float *weights, float *out);

#endif
