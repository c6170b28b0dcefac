/* How many processors this process can keep busy. */
#ifndef SD_CORE_CPUS_H
#define SD_CORE_CPUS_H

#include <stddef.h>

/* Those that it may run on, but no more than its control groups give it time for. */
size_t sd_usable_cpus(void);

/* The least CPU quota of its control groups and their ancestors, rounded up to whole processors;
 * SIZE_MAX if there is none. `process` is the directory that describes it, such as /proc/self. */
size_t sd_cpu_quota(const char *process);

#endif
