#include <config.h>

#include "output/temporary.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "output/path.h"

enum { MOST_NAMES_TRIED = 100 };

static char paths[TEMPORARIES][PATH_MAX];
static volatile sig_atomic_t exists[TEMPORARIES];

sigset_t hold_signals(void)
{
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    return before;
}

/* Not mkstemp, since only open applies the umask or the directory's default ACL to a mode. */
int temporary_create_beside(enum temporary which, const char *neighbour, mode_t mode)
{
    sigset_t before = hold_signals();
    int descriptor = -1;
    for (int tries = 0; tries < MOST_NAMES_TRIED; tries++) {
        struct timespec now;
        char name[64];
        clock_gettime(CLOCK_REALTIME, &now);
        snprintf(name, sizeof name, ".stringdist-%ld-%ld", (long)getpid(), (long)now.tv_nsec);
        if (sibling_path(paths[which], neighbour, name))
            descriptor = open(paths[which], O_RDWR | O_CREAT | O_EXCL, mode);
        if (descriptor >= 0 || errno != EEXIST)
            break;
    }
    exists[which] = descriptor >= 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return descriptor;
}

const char *temporary_directory(void)
{
    const char *chosen = getenv("TMPDIR");
    return chosen && *chosen ? chosen : "/tmp";
}

int temporary_create_elsewhere(enum temporary which)
{
    char directory[PATH_MAX];
    snprintf(directory, sizeof directory, "%s/", temporary_directory());
    return temporary_create_beside(which, directory, PRIVATE_MODE);
}

const char *temporary_path(enum temporary which)
{
    return paths[which];
}

void temporary_forget(enum temporary which)
{
    exists[which] = false;
}

void temporary_remove(enum temporary which)
{
    if (exists[which])
        unlink(paths[which]);
    exists[which] = false;
}

/* Returns 0 or an errno. */
static int grow_file(int descriptor, off_t from, off_t size)
{
#ifdef HAVE_POSIX_FALLOCATE
    (void)from;
    return posix_fallocate(descriptor, 0, size);
#else
    static const char zeros[1 << 16];
    for (ssize_t written; from < size; from += written) {
        size_t wanted = size - from < (off_t)sizeof zeros ? (size_t)(size - from) : sizeof zeros;
        written = pwrite(descriptor, zeros, wanted, from);
        if (written < 0)
            return errno;
    }
    return 0;
#endif
}

bool reserve_room(int descriptor, off_t size)
{
    struct stat before;
    if (fstat(descriptor, &before) != 0)
        return false;
    int error = size > 0 ? grow_file(descriptor, before.st_size, size) : 0;
    if (error != ENOSPC && error != EDQUOT && error != EFBIG)
        return true; /* which includes a file system that reserves nothing */
    if (ftruncate(descriptor, before.st_size) == 0)
        errno = error;
    return false;
}
