#include <config.h>

#include "output/permissions.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/xattr.h>

#define ACL_ATTRIBUTE "system.posix_acl_access"

enum { LARGEST_ATTRIBUTE = 1 << 16 }; /* and the longest list of their names */

/* These vouch for the old content. */
static bool ends_with_content(const char *name)
{
    return strcmp(name, "security.capability") == 0 || strcmp(name, "security.ima") == 0 ||
           strcmp(name, "security.evm") == 0;
}

static bool copy_attributes(int old, int new)
{
    static char names[LARGEST_ATTRIBUTE], value[LARGEST_ATTRIBUTE];
    ssize_t size = flistxattr(old, names, sizeof names);
    if (size < 0)
        return errno == ENOTSUP;
    /* The new file may have one from its directory, which the old one lacks. */
    if (fremovexattr(new, ACL_ATTRIBUTE) != 0 && errno != ENODATA && errno != ENOTSUP)
        return false;
    for (const char *name = names; name < names + size; name += strlen(name) + 1) {
        if (ends_with_content(name))
            continue;
        ssize_t length = fgetxattr(old, name, value, sizeof value);
        if (length < 0 || fsetxattr(new, name, value, (size_t)length, 0) != 0)
            return false;
    }
    return true;
}
#else
/* Other systems keep an ACL in other ways. */
static bool copy_attributes(int old, int new)
{
    (void)old, (void)new;
    return false;
}
#endif

/* Under an ACL, the mode's bits for the group are a mask, which without it would open the file to
 * the owning group. So the mode comes last. */
bool copy_permissions(int old, int new)
{
    struct stat status;
    return fstat(old, &status) == 0 && fchown(new, status.st_uid, status.st_gid) == 0 &&
           copy_attributes(old, new) &&
           fchmod(new, status.st_mode & (S_IRWXU | S_IRWXG | S_IRWXO)) == 0;
}
