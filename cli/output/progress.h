/* A bar on standard error with the time left. It appears once a stage has run for a while. */
#ifndef CLI_PROGRESS_H
#define CLI_PROGRESS_H

#include <stdint.h>

/* Until this is called, nothing is drawn. */
void progress_enable(void);

void progress_stage(const char *label);

/* The next job of the library does this share of the stage, which is all of it at first. */
void progress_part(double start, double end);

/* An sd_progress_fn. */
int progress_report(void *user, uint64_t done, uint64_t total);

/* Safe in a signal handler. */
void progress_erase(void);

#endif
