#include <config.h>

#include "output/sink.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/buffer.h"
#include "base/message.h"
#include "base/text.h"
#include "output/progress.h"

enum { MOST_LINKS = 40, PERMISSIONS = 0777, NEW_FILE_PERMISSIONS = 0666 };

static const int ending_signals[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXCPU};

static char temporary[PATH_MAX];
static volatile sig_atomic_t temporary_exists;

/* Dying of the signal itself tells the shell to stop a loop or script too. */
static void end_by_signal(int number)
{
    if (temporary_exists)
        unlink(temporary);
    progress_erase();
    signal(number, SIG_DFL);
    raise(number);
}

static void handle_signals(void)
{
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    for (size_t i = 0; i < COUNT_OF(ending_signals); i++) {
        struct sigaction action = {.sa_handler = end_by_signal}, before;
        /* nohup asks for a signal to stay ignored. */
        if (sigaction(ending_signals[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN)
            sigaction(ending_signals[i], &action, NULL);
    }
}

static bool fail_writing(struct sink *sink, int error)
{
    sink->failed = true;
    return fail_as(error == EPIPE ? FAILURE_CLOSED_PIPE : FAILURE_GENERAL, "cannot write %s: %s",
                   sink->name, strerror(error));
}

/* Puts `name` in the directory of `path`. */
static bool sibling_path(char out[PATH_MAX], const char *path, const char *name)
{
    const char *slash = name[0] == '/' ? NULL : strrchr(path, '/');
    int size = snprintf(out, PATH_MAX, "%.*s%s", slash ? (int)(slash - path) + 1 : 0, path, name);
    errno = ENAMETOOLONG;
    return size >= 0 && size < PATH_MAX;
}

/* Unlike realpath, this also follows a link to a file that does not exist yet. */
static char *follow_links(const char *path)
{
    char *current = strdup(path);
    for (int links = 0; current; links++) {
        char content[PATH_MAX], next[PATH_MAX];
        ssize_t size = readlink(current, content, sizeof content - 1);
        if (size < 0)
            break;
        content[size] = '\0';
        bool fits = sibling_path(next, current, content);
        free(current);
        errno = ELOOP;
        current = fits && links < MOST_LINKS ? strdup(next) : NULL;
    }
    return current;
}

static int create_temporary(const char *target)
{
    if (!sibling_path(temporary, target, ".stringdist-XXXXXX"))
        return -1;
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    int descriptor = mkstemp(temporary);
    temporary_exists = descriptor >= 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return descriptor;
}

/* `old` describes the file that is there, or is NULL. */
static int open_replacement(struct sink *sink, const char *path, const struct stat *old)
{
    if (old && access(path, W_OK) != 0)
        return -1;
    sink->target = follow_links(path);
    int descriptor = sink->target ? create_temporary(sink->target) : -1;
    if (descriptor < 0)
        return -1;
    mode_t mask = umask(0);
    umask(mask);
    mode_t mode = old ? old->st_mode & PERMISSIONS : NEW_FILE_PERMISSIONS & ~mask;
    /* If the old group cannot be kept, its rights must not pass to another. */
    if (old && fchown(descriptor, old->st_uid, old->st_gid) != 0 &&
        fchown(descriptor, (uid_t)-1, old->st_gid) != 0)
        mode &= ~(mode_t)S_IRWXG;
    fchmod(descriptor, mode);
    return descriptor;
}

static bool names_descriptor(const char *path)
{
    static const char *const prefixes[] = {"/dev/stdout", "/dev/stderr", "/dev/fd/",
                                           "/proc/self/fd/"};
    for (size_t i = 0; i < COUNT_OF(prefixes); i++)
        if (text_starts_with(sd_cstr(path), prefixes[i]))
            return true;
    return false;
}

static int open_path(struct sink *sink, const char *path)
{
    struct stat old;
    if (stat(path, &old) != 0)
        return errno == ENOENT && *path ? open_replacement(sink, path, NULL) : -1;
    if (S_ISREG(old.st_mode) && !names_descriptor(path))
        return open_replacement(sink, path, &old);
    return open(path, O_WRONLY | O_NOCTTY | (S_ISREG(old.st_mode) ? O_APPEND : 0));
}

bool sink_open(struct sink *sink, const char *path)
{
    handle_signals();
    bool is_standard = !path || strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;
    sink->name = is_standard ? "standard output" : path;
    sink->descriptor = is_standard ? STDOUT_FILENO : open_path(sink, path);
    if (sink->descriptor < 0)
        return fail_writing(sink, errno);
    sink->owns_descriptor = !is_standard;
    sink->is_terminal = isatty(sink->descriptor);
    return true;
}

bool sink_flush(struct sink *sink)
{
    if (sink->is_terminal)
        progress_erase();
    for (size_t done = 0; done < sink->size && !sink->failed;) {
        ssize_t size = write(sink->descriptor, sink->buffer + done, sink->size - done);
        if (size >= 0)
            done += (size_t)size;
        else if (errno == EAGAIN)
            poll(&(struct pollfd){.fd = sink->descriptor, .events = POLLOUT}, 1, -1);
        else if (errno != EINTR)
            fail_writing(sink, errno);
    }
    sink->size = 0;
    return !sink->failed;
}

void sink_write(struct sink *sink, const void *bytes, size_t size)
{
    for (const char *next = bytes; size > 0;) {
        if (sink->size == SINK_BUFFER_SIZE)
            sink_flush(sink);
        size_t room = SINK_BUFFER_SIZE - sink->size, part = size < room ? size : room;
        memcpy(sink->buffer + sink->size, next, part);
        sink->size += part;
        next += part;
        size -= part;
    }
}

bool sink_close(struct sink *sink, bool complete)
{
    bool ok = complete && sink_flush(sink);
    /* Some file systems report a full disk only when the data is synced, or the file closed. */
    if (ok && temporary_exists && fsync(sink->descriptor) != 0 && errno != EINVAL)
        ok = fail_writing(sink, errno);
    if (sink->owns_descriptor && close(sink->descriptor) != 0 && ok)
        ok = fail_writing(sink, errno);
    if (ok && temporary_exists && rename(temporary, sink->target) != 0)
        ok = fail_writing(sink, errno);
    if (!ok && temporary_exists)
        unlink(temporary);
    temporary_exists = false;
    free(sink->target);
    sink->target = NULL;
    return ok;
}
