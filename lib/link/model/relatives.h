/* Relatives are different things that agree as a match does, but for the fields that identify: the
 * people of a household, or the models of a brand. They are a class of pairs of their own, or they
 * would teach the model that given names do not matter. */
#ifndef SD_LINK_RELATIVES_H
#define SD_LINK_RELATIVES_H

#include "link/model/curve.h"
#include "link/model/model.h"

/* `choices` are the right records for each left one. */
double sd_relatives_prior(const sd_model *model, double choices);

/* What each level of a field says for a match and against a relative. `learned` and `believed` are
 * the shares of the matches, with and without the statistics. */
sd_curve sd_weights_against_relatives(const sd_model *model, const sd_field_type *type,
                                      const sd_curve *learned, const sd_curve *believed);

#endif
