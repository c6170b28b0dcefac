/* A result grows in a temporary file, which takes the place of its target once it is complete.
 * Where no other file can stand in for the target, as for a mount point or a file of another owner,
 * the complete result is copied into it. */
#ifndef CLI_REPLACEMENT_H
#define CLI_REPLACEMENT_H

#include "output/temporary.h"

/* It starts as {0}. */
struct replacement {
    char *target; /* or NULL */
    int old;      /* the file that is there, open for writing; or -1 */
    bool can_rename;
    enum temporary temporary;
};

/* `target` is no symbolic link. Returns the descriptor to write to, or -1 and errno. */
int replacement_open(struct replacement *replacement, enum temporary which, const char *target,
                     bool exists);

/* Puts what was written to `descriptor` in place. `name` is for the message of a failure. */
bool replacement_finish(const struct replacement *replacement, int descriptor, const char *name);

/* Removes what is left of the temporary file. */
void replacement_free(struct replacement *replacement);

#endif
