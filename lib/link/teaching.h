/* From labels to rules and a taught model. */
#ifndef SD_LINK_TEACHING_H
#define SD_LINK_TEACHING_H

#include "link/linking.h"

/* Needs the fitted model and the index. It makes the rules and the examples, and teaches the model
 * unless a row's link depends on other rows. */
sd_status sd_teach(sd_linking *linking);

/* Where it does, the reviewed pairs were in doubt only after those rows had their say. So the
 * labels must correct the outcome, which this finds from the untaught scores. It leaves them as
 * they are. */
sd_status sd_teach_by_rehearsal(sd_linking *linking);

/* Sets what the links say of the labels. */
sd_status sd_report_labels(sd_linking *linking, sd_links *links);

#endif
