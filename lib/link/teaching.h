/* From labels to rules and a taught model. */
#ifndef SD_LINK_TEACHING_H
#define SD_LINK_TEACHING_H

#include "link/linking.h"

/* Needs the fitted model and the index. */
sd_status sd_teach(sd_linking *linking);

/* Sets what the links say of the labels. */
sd_status sd_report_labels(sd_linking *linking, sd_links *links);

#endif
