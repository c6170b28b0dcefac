#include <config.h>

#include "output/replacement.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/message.h"
#include "output/permissions.h"

enum { AS_ANY_NEW_FILE = 0666, COPY_SIZE = 1 << 16 };

int replacement_open(struct replacement *replacement, enum temporary which, const char *target,
                     bool exists)
{
    *replacement = (struct replacement){strdup(target), -1, true, which};
    if (!replacement->target)
        return -1;
    if (!exists)
        return temporary_create_beside(which, target, AS_ANY_NEW_FILE);
    /* This also shows, before the job, whether the file may be written at all. */
    replacement->old = open(target, O_WRONLY | O_NOCTTY);
    if (replacement->old < 0)
        return -1;
    int descriptor = temporary_create_beside(which, target, PRIVATE_MODE);
    replacement->can_rename = descriptor >= 0 && copy_permissions(replacement->old, descriptor);
    return descriptor >= 0 ? descriptor : temporary_create_elsewhere(which);
}

/* Some file systems report a full disk only when the data is synced. */
static bool sync_file(int descriptor)
{
    return fsync(descriptor) == 0 || errno == EINVAL;
}

static bool copy_content(int from, int to, off_t size)
{
    static char block[COPY_SIZE];
    for (off_t done = 0; done < size;) {
        errno = EIO; /* if the file ends early */
        ssize_t count = pread(from, block, sizeof block, done);
        if (count <= 0 || (count = pwrite(to, block, (size_t)count, done)) <= 0)
            return false;
        done += count;
    }
    return ftruncate(to, size) == 0 && sync_file(to);
}

static bool fail_finishing(const char *name)
{
    return fail("cannot write %s: %s", name, strerror(errno));
}

/* The job is done, so a failure here must not cost its result. A full disk shows while the old
 * content is still whole. */
static bool copy_into_old(const struct replacement *replacement, int descriptor, const char *name)
{
    int old = replacement->old;
    sigset_t before = hold_signals();
    off_t size = lseek(descriptor, 0, SEEK_END);
    bool ok = (size >= 0 && reserve_room(old, size) && copy_content(descriptor, old, size)) ||
              fail_finishing(name);
    if (!ok) {
        failure_append("; the complete result is in %s", temporary_path(replacement->temporary));
        temporary_forget(replacement->temporary);
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return ok;
}

bool replacement_finish(const struct replacement *replacement, int descriptor, const char *name)
{
    int old = replacement->old;
    if (!sync_file(descriptor))
        return fail_finishing(name);
    struct stat status;
    bool has_hard_links = old >= 0 && fstat(old, &status) == 0 && status.st_nlink > 1;
    if (!replacement->can_rename ||
        rename(temporary_path(replacement->temporary), replacement->target) != 0)
        return old >= 0 ? copy_into_old(replacement, descriptor, name) : fail_finishing(name);
    temporary_forget(replacement->temporary);
    if (has_hard_links)
        warning("%s had other hard links, which keep the old content%s", name,
                replacement->temporary == TEMPORARY_RESULT
                    ? "; to write through them, redirect standard output in place of -o"
                    : "");
    return true;
}

void replacement_free(struct replacement *replacement)
{
    if (!replacement->target)
        return;
    temporary_remove(replacement->temporary);
    if (replacement->old >= 0)
        close(replacement->old);
    free(replacement->target);
    *replacement = (struct replacement){0};
}
