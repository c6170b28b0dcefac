/* What the path after -o leads to. */
#ifndef CLI_PATH_H
#define CLI_PATH_H

#include <limits.h>
#include <stdbool.h>

/* Puts `name` in the directory of `path`. */
bool sibling_path(char out[PATH_MAX], const char *path, const char *name);

/* What follows the last slash. */
const char *last_name(const char *path);

struct path_end {
    enum { END_AT_NAME, END_AT_OWN_DESCRIPTOR, END_AT_OTHER_DESCRIPTOR } kind;
    int descriptor; /* if it is one of this process */
    char path[PATH_MAX];
};

/* Unlike realpath, this follows a link to a file that does not exist yet, and stops at one that
 * stands for an open descriptor, as /dev/stdout does. After a failure, errno has the cause. */
bool follow_links(const char *path, struct path_end *end);

#endif
