/* A linker of merged rows lacks most of the rows that its labels are about. An heir stands for
 * them: the right record that one of the rows is, or else is linked to best, among all the rows
 * that the labels say are the same. */
#ifndef SD_LINK_HEIRS_H
#define SD_LINK_HEIRS_H

#include "link/linking.h"

/* Gives the mutual rules that say yes an heir for each record that they lack. `lookup` has the
 * model, the index, and the labels' rows as guests. */
sd_status sd_find_heirs(sd_linking *host, const sd_link_records *guests, sd_linking *lookup);

#endif
