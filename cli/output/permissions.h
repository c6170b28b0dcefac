/* Who may use a file. */
#ifndef CLI_PERMISSIONS_H
#define CLI_PERMISSIONS_H

#include <stdbool.h>

/* Gives a new, private file the owner, group, mode, ACL and other attributes of an old one. False
 * if it cannot have them all; then it lets in nobody whom the old one keeps out. */
bool copy_permissions(int old, int new);

#endif
