#include <config.h>

#include "output/replacement.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "base/message.h"
#include "output/path.h"
#include "output/permissions.h"

enum { MOST_NAMES_TRIED = 100, PRIVATE = 0600, AS_ANY_NEW_FILE = 0666, COPY_SIZE = 1 << 16 };

static char temporary[PATH_MAX];
static volatile sig_atomic_t temporary_exists;

void remove_temporary(void)
{
    if (temporary_exists)
        unlink(temporary);
    temporary_exists = false;
}

static sigset_t hold_signals(void)
{
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    return before;
}

/* Not mkstemp, since only open applies the umask or the directory's default ACL to a mode. */
static int create_beside(const char *neighbour, mode_t mode)
{
    sigset_t before = hold_signals();
    int descriptor = -1;
    for (int tries = 0; tries < MOST_NAMES_TRIED; tries++) {
        struct timespec now;
        char name[64];
        clock_gettime(CLOCK_REALTIME, &now);
        snprintf(name, sizeof name, ".stringdist-%ld-%ld", (long)getpid(), (long)now.tv_nsec);
        if (sibling_path(temporary, neighbour, name))
            descriptor = open(temporary, O_RDWR | O_CREAT | O_EXCL, mode);
        if (descriptor >= 0 || errno != EEXIST)
            break;
    }
    temporary_exists = descriptor >= 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return descriptor;
}

static int create_elsewhere(void)
{
    const char *chosen = getenv("TMPDIR");
    char directory[PATH_MAX];
    snprintf(directory, sizeof directory, "%s/", chosen && *chosen ? chosen : "/tmp");
    return create_beside(directory, PRIVATE);
}

int replacement_open(struct replacement *replacement, const char *target, bool exists)
{
    *replacement = (struct replacement){strdup(target), -1, true};
    if (!replacement->target)
        return -1;
    if (!exists)
        return create_beside(target, AS_ANY_NEW_FILE);
    /* This also shows, before the job, whether the file may be written at all. */
    replacement->old = open(target, O_WRONLY | O_NOCTTY);
    if (replacement->old < 0)
        return -1;
    int descriptor = create_beside(target, PRIVATE);
    replacement->can_rename = descriptor >= 0 && copy_permissions(replacement->old, descriptor);
    return descriptor >= 0 ? descriptor : create_elsewhere();
}

/* Some file systems report a full disk only when the data is synced. */
static bool sync_file(int descriptor)
{
    return fsync(descriptor) == 0 || errno == EINVAL;
}

/* So that a full disk shows while the old content is still whole. */
static bool reserve_room(int old, off_t size)
{
    struct stat before;
    if (fstat(old, &before) != 0)
        return false;
    int error = size > 0 ? posix_fallocate(old, 0, size) : 0;
    if (error != ENOSPC && error != EDQUOT && error != EFBIG)
        return true; /* which includes a file system that reserves nothing */
    if (ftruncate(old, before.st_size) == 0)
        errno = error;
    return false;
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

/* The job is done, so a failure here must not cost its result. */
static bool copy_into_old(int old, int descriptor, const char *name)
{
    sigset_t before = hold_signals();
    off_t size = lseek(descriptor, 0, SEEK_END);
    bool ok = (size >= 0 && reserve_room(old, size) && copy_content(descriptor, old, size)) ||
              fail_finishing(name);
    if (!ok) {
        failure_append("; the complete result is in %s", temporary);
        temporary_exists = false;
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
    if (!replacement->can_rename || rename(temporary, replacement->target) != 0)
        return old >= 0 ? copy_into_old(old, descriptor, name) : fail_finishing(name);
    temporary_exists = false;
    if (has_hard_links)
        warning("%s had other hard links, which keep the old content; to write through them, "
                "redirect standard output in place of -o",
                name);
    return true;
}

void replacement_free(struct replacement *replacement)
{
    remove_temporary();
    if (replacement->target && replacement->old >= 0)
        close(replacement->old);
    free(replacement->target);
    *replacement = (struct replacement){0};
}
