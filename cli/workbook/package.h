/* The zip archive that holds the parts of a workbook, and the limit on what it may unpack to. */
#ifndef CLI_PACKAGE_H
#define CLI_PACKAGE_H

#include <zip.h>

#include "base/message.h"
#include "base/string_set.h"

struct package {
    const char *name; /* of the file */
    zip_t *zip;
    struct string_set folded_paths;
    struct buffer members;  /* for each of those, its index in the archive */
    size_t limit, unpacked; /* in bytes */
};

/* `bytes` must outlast it. Call package_close in any case. */
bool package_open(struct package *package, const char *name, sd_str bytes);
void package_close(struct package *package);

bool package_has(const struct package *package, const char *path);

/* `take` gets the part piece by piece, and then a piece of no bytes. */
bool package_read(struct package *package, const char *path, bool (*take)(void *user, sd_str piece),
                  void *user);

bool fail_unpacked_size(const struct package *package);

#define fail_damaged(package, ...)                                                                 \
    (failure_record(FAILURE_GENERAL, "%s: this workbook is damaged: ", (package)->name),           \
     failure_append(__VA_ARGS__), failed())

#endif
